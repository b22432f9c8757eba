package gemba.internal.importers.las;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The units that a LAS file declares, in GeoTIFF keys or in WKT 1 or 2. A unit that is not declared is 0. */
final class LasUnits {
    private static final int GEO_KEYS = 34735, GEO_DOUBLES = 34736, WKT = 2112;
    private static final int MODEL_TYPE = 1024, LINEAR_UNIT = 3076, LINEAR_UNIT_SIZE = 3077, VERTICAL_UNIT = 4099;
    private static final double FOOT = 0.3048, SURVEY_FOOT = 1200.0 / 3937;
    private static final Pattern TOKEN = Pattern.compile(
            "(?:LENGTH)?UNIT\\s*[\\[(]\\s*\"([^\"]*)\"\\s*,\\s*(\\d*\\.?\\d+(?:E[-+]?\\d+)?)|\"[^\"]*\"|(\\w++)\\s*[\\[(]|[\\])]");

    /** Metres for a unit of x and y, and of z. */
    double across, up;

    boolean geographic;

    static LasUnits of(LasHeader header) {
        LasUnits keys = new LasUnits(), wkt = new LasUnits();
        ByteBuffer directory = header.records.get(GEO_KEYS), text = header.records.get(WKT);
        if (directory != null) {
            keys.readKeys(directory, header.records.get(GEO_DOUBLES));
        }
        if (text != null) {
            wkt.readWkt(LasHeader.text(text, 0, text.limit()).toUpperCase(Locale.ROOT));
        }
        LasUnits first = header.prefersWkt ? wkt : keys, second = header.prefersWkt ? keys : wkt;
        first.across = first.across > 0 ? first.across : second.across;
        first.up = first.up > 0 ? first.up : second.up;
        first.geographic = keys.geographic || (wkt.geographic && wkt.across == 0);
        return first;
    }

    /** After a head of the same size, each key is four shorts: its id, where its value is, a count and the value. */
    private void readKeys(ByteBuffer keys, @Nullable ByteBuffer doubles) {
        for (int at = 8; at + 8 <= keys.limit(); at += 8) {
            int key = keys.getChar(at), value = keys.getChar(at + 6);
            if (key == MODEL_TYPE) {
                geographic = value == 2;
            } else if (key == LINEAR_UNIT) {
                across = ofCode(value);
            } else if (key == VERTICAL_UNIT) {
                up = ofCode(value);
            } else if (key == LINEAR_UNIT_SIZE && across == 0 && doubles != null && 8 * value + 8 <= doubles.limit()) {
                across = plausible(doubles.getDouble(8 * value));
            }
        }
    }

    private static double ofCode(int epsg) {
        return switch (epsg) {
            case 1025 -> 0.001;
            case 1033 -> 0.01;
            case 9001 -> 1;
            case 9002 -> FOOT;
            case 9003 -> SURVEY_FOOT;
            case 9036 -> 1000;
            default -> 0;
        };
    }

    private void readWkt(String text) {
        Deque<String> open = new ArrayDeque<>();
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            String owner = open.isEmpty() ? "" : open.peek();
            if (token.group(1) != null) {
                double metres = ofName(token.group(1), plausible(Double.parseDouble(token.group(2))));
                if (owner.matches("PROJCS|PROJ(ECTED)?CRS|LOCAL_CS|ENG(INEERING)?CRS|GEOCCS") && across == 0) {
                    across = metres;
                } else if (owner.matches("VERT_?CS|VERT(ICAL)?CRS")) {
                    up = metres;
                }
                open.push("UNIT");
            } else if (token.group(3) != null) {
                geographic |= token.group(3).matches("GEOGCS|GEOG(RAPHIC)?CRS");
                // WKT 2 may give the unit inside each axis.
                open.push(token.group(3).equals("AXIS") ? owner : token.group(3));
            } else if (!token.group().startsWith("\"")) {
                open.poll();
            }
        }
    }

    /** Some writers give a foot the size 1. */
    private static double ofName(String name, double metres) {
        boolean foot = metres == 1 && (name.contains("FOOT") || name.contains("FEET"));
        return !foot ? metres : name.contains("US") ? SURVEY_FOOT : FOOT;
    }

    private static double plausible(double metres) {
        return metres > 1e-9 && metres < 1e9 ? metres : 0;
    }
}
