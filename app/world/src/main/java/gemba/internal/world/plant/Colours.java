package gemba.internal.world.plant;

import gemba.internal.schemas.ErrorCode;
import gemba.internal.schemas.Refusal;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Colours as users write them, and as {@code 0xAARRGGBB}. */
public final class Colours {
    private static final Map<String, Integer> NAMED = new TreeMap<>(Map.ofEntries(
            Map.entry("black", 0x202020),
            Map.entry("blue", 0x2f6fd0),
            Map.entry("brown", 0x8b5a2b),
            Map.entry("cyan", 0x2ec4d6),
            Map.entry("gray", 0x909090),
            Map.entry("green", 0x2e9e4f),
            Map.entry("grey", 0x909090),
            Map.entry("magenta", 0xd040c0),
            Map.entry("orange", 0xf08c1a),
            Map.entry("pink", 0xf29ab8),
            Map.entry("purple", 0x8250c0),
            Map.entry("red", 0xd62f2f),
            Map.entry("white", 0xf4f4f4),
            Map.entry("yellow", 0xf2d024)));

    private Colours() {}

    /** An opaque colour, or 0 for null. */
    public static int parse(@Nullable String written) throws Refusal {
        if (written == null) {
            return 0;
        }
        String text = written.strip().toLowerCase(Locale.ROOT);
        if (text.matches("#([0-9a-f]{3}){1,2}")) {
            String digits = text.length() == 4 ? text.substring(1).replaceAll("\\w", "$0$0") : text.substring(1);
            return 0xFF000000 | Integer.parseInt(digits, 16);
        }
        Integer named = NAMED.get(text);
        if (named == null) {
            throw new Refusal(
                    ErrorCode.INVALID_VALUE,
                    Refusal.quote(written) + " is no colour. Write #e69f00, or one of "
                            + String.join(", ", NAMED.keySet()) + ".");
        }
        return 0xFF000000 | named;
    }

    public static int withShare(int colour, double share) {
        return colour == 0 ? 0 : (int) Math.round(255 * share) << 24 | (colour & 0xFFFFFF);
    }
}
