package gemba.internal.world.run;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The colour of each status of a run. The usual ones are from Okabe and Ito, "Color Universal Design", so that
 * colour-blind people can tell them apart.
 */
public final class StatusColours {
    private static final int MOST_REMEMBERED = 10_000;
    private static final int[] OTHERS = {0xFF0072B2, 0xFFCC79A7, 0xFF56B4E9, 0xFF7B52AB, 0xFFE69F00, 0xFF8C6D46};

    private final Map<String, Integer> byName = new HashMap<>(
            Map.of("working", 0xFF009E73, "idle", 0xFFA8B0B8, "blocked", 0xFFF0E442, "broken", 0xFFD55E00));
    private int dealt;

    /** A colour that is given, and not 0, holds for the name from then on. */
    public int of(String status, int given) {
        String name = status.toLowerCase(Locale.ROOT);
        Integer known = byName.get(name);
        int colour = given != 0 || name.isEmpty() ? given : known != null ? known : OTHERS[dealt++ % OTHERS.length];
        if (known != null || byName.size() < MOST_REMEMBERED) {
            byName.put(name, colour);
        }
        return colour;
    }
}
