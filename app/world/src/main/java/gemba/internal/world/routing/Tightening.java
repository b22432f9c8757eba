package gemba.internal.world.routing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a clear way short, as one pulls a string, and then trades a little length for fewer corners. */
record Tightening(Clearance clearance) {
    private static final int MOST_PASSES = 32;

    /** A corner is saved if that makes the way no longer than this many radii. */
    private static final double WORTH_A_CORNER = 1;

    List<Point> apply(List<Point> way) {
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            List<Point> tighter = pulled(way);
            if (tighter.equals(way)) {
                break;
            }
            way = tighter;
        }
        return withCornersJoined(way);
    }

    private List<Point> pulled(List<Point> way) {
        List<Point> tight = new ArrayList<>(List.of(way.get(0)));
        for (int i = 1; i < way.size() - 1; i++) {
            Point before = tight.get(tight.size() - 1);
            Point after = way.get(i + 1);
            if (!clearance.isClear(before, after)) {
                tight.addAll(insteadOf(before, way.get(i), after));
            }
        }
        tight.add(way.get(way.size() - 1));
        return tight;
    }

    /** The hull of the obstacles that reach into the triangle, if it is a better way from a to c than b is. */
    private List<Point> insteadOf(Point a, Point b, Point c) {
        double turn = Math.signum(b.side(a, c));
        List<Point> inside = new ArrayList<>();
        for (Footprint footprint : clearance.near(new Point[] {a, b, c}, Integer.MAX_VALUE)) {
            for (int side = 0; side < Footprint.SIDES; side++) {
                // Shrunk, so that an obstacle which only touches the triangle from outside does not count.
                Point corner = footprint.corner(side, clearance.radius() - Clearance.SLACK / 2);
                if (turn * corner.side(a, c) > 0 && turn * corner.side(a, b) < 0 && turn * corner.side(b, c) < 0) {
                    inside.add(footprint.corner(side, clearance.radius()));
                }
            }
        }
        List<Point> hull = new ArrayList<>(List.of(a));
        addHull(a, c, turn, inside, hull);
        hull.add(c);
        double saved = a.distance(b) + b.distance(c) - length(hull);
        return saved > Clearance.SLACK && isClear(hull) ? hull.subList(1, hull.size() - 1) : List.of(b);
    }

    private static void addHull(Point from, Point to, double turn, List<Point> points, List<Point> hull) {
        double least = from.distance(to) * Clearance.SLACK / 4;
        List<Point> outside =
                points.stream().filter(p -> turn * p.side(from, to) > least).toList();
        if (!outside.isEmpty()) {
            Point furthest = Collections.max(outside, Comparator.comparingDouble(p -> turn * p.side(from, to)));
            addHull(from, furthest, turn, outside, hull);
            hull.add(furthest);
            addHull(furthest, to, turn, outside, hull);
        }
    }

    private List<Point> withCornersJoined(List<Point> way) {
        List<Point> joined = new ArrayList<>();
        for (Point next : way) {
            joined.add(next);
            while (joined.size() >= 4) {
                List<Point> last = joined.subList(joined.size() - 4, joined.size());
                Point corner = oneCornerFor(last);
                if (corner == null) {
                    break;
                }
                last.set(1, corner);
                last.remove(2);
            }
        }
        return joined;
    }

    /** Where the first and the last of three legs meet when both are made longer. */
    private @Nullable Point oneCornerFor(List<Point> legs) {
        Point start = legs.get(0);
        Point end = legs.get(3);
        double first = start.side(legs.get(2), end);
        double stretch = first / (first - legs.get(1).side(legs.get(2), end));
        if (!(stretch >= 1 && Double.isFinite(stretch))) {
            return null;
        }
        Point corner = start.towards(legs.get(1), stretch);
        List<Point> instead = List.of(start, corner, end);
        return length(instead) - length(legs) <= WORTH_A_CORNER * clearance.radius() && isClear(instead)
                ? corner
                : null;
    }

    private boolean isClear(List<Point> way) {
        return IntStream.range(1, way.size()).allMatch(i -> clearance.isClear(way.get(i - 1), way.get(i)));
    }

    static double length(List<Point> way) {
        double length = 0;
        for (int i = 1; i < way.size(); i++) {
            length += way.get(i - 1).distance(way.get(i));
        }
        return length;
    }
}
