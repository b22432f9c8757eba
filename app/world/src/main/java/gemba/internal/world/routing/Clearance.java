package gemba.internal.world.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The obstacles as one vehicle meets them.
 *
 * @param radius how far a planned way keeps from a footprint
 * @param low what ends below this is driven over
 * @param high what starts above this is driven under
 */
record Clearance(ObstacleTree obstacles, double radius, double low, double high, Set<String> ignored) {
    /** A way is still clear this much closer than planned, so that rounding never blocks one that grazes. */
    static final double SLACK = 1e-4;

    boolean isClear(Point from, Point to) {
        return !anyBlocking(from, to, footprint -> true);
    }

    List<Footprint> blocking(Point from, Point to) {
        List<Footprint> found = new ArrayList<>();
        anyBlocking(from, to, footprint -> {
            found.add(footprint);
            return false;
        });
        return found;
    }

    private boolean anyBlocking(Point from, Point to, Predicate<Footprint> test) {
        double reach = radius * Footprint.REACH;
        Bounds box = Bounds.of(from, to).grown(reach);
        return any(
                bounds -> bounds.touches(box) && bounds.isNearLine(from, to, reach),
                footprint -> footprint.blocks(from, to, radius - SLACK) && test.test(footprint));
    }

    /** The footprints that may reach into a convex polygon, but no more than {@code limit}. */
    List<Footprint> near(Point[] polygon, int limit) {
        Bounds box = Bounds.of(polygon).grown(radius * Footprint.REACH);
        List<Footprint> found = new ArrayList<>();
        any(box::touches, footprint -> {
            if (footprint.bounds().touches(box) && mayReach(footprint, polygon)) {
                found.add(footprint);
            }
            return found.size() >= limit;
        });
        return found;
    }

    boolean mayReach(Footprint footprint, Point[] polygon) {
        for (int side = 0; side < Footprint.SIDES; side++) {
            if (!Cell.reaches(polygon, footprint.side(side, radius), -1)) {
                return false;
            }
        }
        return true;
    }

    private boolean any(Predicate<Bounds> region, Predicate<Footprint> test) {
        return obstacles.any(region, obstacle -> {
            if (!ignored.contains(obstacle.id)) {
                for (Footprint footprint : obstacle.footprints()) {
                    if (footprint.top() > low && footprint.bottom() < high && test.test(footprint)) {
                        return true;
                    }
                }
            }
            return false;
        });
    }
}
