package gemba.internal.importers.cloud;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The places in a point's row of numbers, and the names that files give them. */
public final class Columns {
    public static final int X = 0, NORMAL = 3, COLOUR = 6, INTENSITY = 9;

    /** Takes the values that nobody wants, so that a reader need not tell them apart. */
    public static final int UNUSED = 10;

    public static final int COUNT = 11;

    private Columns() {}

    /** Null if the line does not name this many columns, with x, y and z among them. */
    static int @Nullable [] ofHeader(String title, int width) {
        String bare = title.replaceAll("^[#/%\\s]*(\\w+:)?|\\s*[\\[(][^\\])]*[\\])]", "");
        for (String separator : List.of("[;,|\\t]", "[;,|\\s]+")) {
            int[] columns = Pattern.compile(separator)
                    .splitAsStream(bare)
                    .filter(name -> !name.isBlank())
                    .mapToInt(Columns::named)
                    .toArray();
            if (columns.length == width
                    && IntStream.of(columns).filter(c -> c < 3).distinct().count() == 3) {
                // Of two columns with one meaning, such as z and a later height, the first counts.
                return IntStream.range(0, width)
                        .map(i -> IntStream.of(columns).limit(i).anyMatch(c -> c == columns[i]) ? UNUSED : columns[i])
                        .toArray();
            }
        }
        return null;
    }

    /** A unit in brackets, and the prefix that CloudCompare adds, do not count. */
    public static int named(String name) {
        return switch (name.toLowerCase(Locale.ROOT).replaceAll("^\\W*(scalar_)?|[\\[(].*|[\\W_]", "")) {
            case "x", "east", "easting" -> X;
            case "y", "north", "northing" -> X + 1;
            case "z", "height", "elevation" -> X + 2;
            case "nx", "normalx" -> NORMAL;
            case "ny", "normaly" -> NORMAL + 1;
            case "nz", "normalz" -> NORMAL + 2;
            case "r", "rf", "red" -> COLOUR;
            case "g", "gf", "green" -> COLOUR + 1;
            case "b", "bf", "blue" -> COLOUR + 2;
            case "i", "intensity", "reflectance", "reflectivity" -> INTENSITY;
            default -> UNUSED;
        };
    }
}
