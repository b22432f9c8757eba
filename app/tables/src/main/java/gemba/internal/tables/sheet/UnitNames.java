package gemba.internal.tables.sheet;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Units as headings spell them, in lower case, each with its size in metres, seconds or radians. */
public enum UnitNames {
    LENGTH(
            "mm, cm, m, in or ft",
            "1e-6 um μm, 0.001 mm millimeter millimetre, 0.01 cm, 0.1 dm, 1 m meter metre meters metres, 1000 km, 0.0254 in inch inches, 0.3048 ft feet foot, 0.9144 yd"),
    TIME(
            "ms, s, min, h or d",
            "0.001 ms, 1 s sec secs second seconds sek, 60 min mins minute minutes, 3600 h hr hrs hour hours std, 86400 d day days, 604800 w week weeks"),
    ANGLE("deg or rad", Math.PI / 180 + " deg ° degree degrees grad, 1 rad radian radians");

    final String examples;

    @SuppressWarnings("ImmutableEnumChecker") // It is a copy that cannot be changed.
    private final Map<String, Double> sizes;

    UnitNames(String examples, String table) {
        this.examples = examples;
        sizes = Stream.of(table.split(", ", -1))
                .map(entry -> List.of(entry.split(" ", -1)))
                .flatMap(words -> words.stream().skip(1).map(name -> Map.entry(name, Double.valueOf(words.get(0)))))
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** NaN for a name that is none of these. */
    public double sizeOf(String name) {
        return sizes.getOrDefault(Header.plain(name), Double.NaN);
    }

    static boolean isKnown(String name) {
        return Stream.of(values()).anyMatch(kind -> !Double.isNaN(kind.sizeOf(name)));
    }
}
