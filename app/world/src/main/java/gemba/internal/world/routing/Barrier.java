package gemba.internal.world.routing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks, a step at a time, for a ring of overlapping obstacles with one end of a way inside it. That shows that there is
 * no way without a visit to all the floor on either side. Such a ring crosses the straight line between the ends an odd
 * number of times, so it is found as an obstacle that is reached over both an even and an odd number of crossings.
 */
final class Barrier {
    private final Clearance clearance;
    private final Point from;
    private final Point to;
    private final Deque<Footprint> onLine;
    private final Deque<Footprint> open = new ArrayDeque<>();
    private final Map<Footprint, Boolean> oddCrossings = new HashMap<>();

    /** Both ends are free. */
    Barrier(Clearance clearance, Point from, Point to) {
        this.clearance = clearance;
        this.from = from;
        this.to = to;
        onLine = new ArrayDeque<>(clearance.blocking(from, to));
    }

    /** Looks at one more obstacle, if any is left, and says whether that closed a ring. */
    boolean closes() {
        while (open.isEmpty() && !onLine.isEmpty()) {
            Footprint first = onLine.remove();
            if (oddCrossings.putIfAbsent(first, false) == null) {
                open.add(first);
            }
        }
        Footprint footprint = open.poll();
        if (footprint == null) {
            return false;
        }
        Point[] outline = new Point[Footprint.SIDES];
        Arrays.setAll(outline, side -> footprint.corner(side, radius()));
        for (Footprint neighbour : clearance.near(outline, Integer.MAX_VALUE)) {
            Point shared = pointIn(neighbour, outline);
            if (shared != null) {
                boolean odd = oddCrossings.getOrDefault(footprint, false)
                        ^ crosses(footprint.centre(), shared)
                        ^ crosses(shared, neighbour.centre());
                Boolean known = oddCrossings.putIfAbsent(neighbour, odd);
                if (known == null) {
                    open.add(neighbour);
                } else if (known != odd) {
                    return true;
                }
            }
        }
        return false;
    }

    private @Nullable Point pointIn(Footprint footprint, Point[] outline) {
        for (int i = 0; i < outline.length; i++) {
            Point inside = footprint.pointInside(outline[i], outline[(i + 1) % outline.length], radius());
            if (inside != null) {
                return inside;
            }
        }
        return null;
    }

    private boolean crosses(Point a, Point b) {
        double before = a.side(from, to);
        double after = b.side(from, to);
        if ((before > 0) == (after > 0)) {
            return false;
        }
        double along = a.towards(b, before / (before - after)).along(from, to);
        return along > 0 && along < 1;
    }

    private double radius() {
        return clearance.radius() - Clearance.SLACK;
    }
}
