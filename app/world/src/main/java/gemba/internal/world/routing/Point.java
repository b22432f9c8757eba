package gemba.internal.world.routing;

/** A place in the floor plan. */
record Point(double x, double y) {
    double distance(Point to) {
        return Math.sqrt((to.x - x) * (to.x - x) + (to.y - y) * (to.y - y));
    }

    Point towards(Point to, double fraction) {
        return new Point(x + (to.x - x) * fraction, y + (to.y - y) * fraction);
    }

    /** Positive to the left of the line from a to b: the distance from it, times its length. */
    double side(Point a, Point b) {
        return (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
    }

    /** Where the foot of this point lies on the line, with a at 0 and b at 1. */
    double along(Point a, Point b) {
        double squared = (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y);
        return squared == 0 ? 0 : ((x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y)) / squared;
    }

    Point nearestOn(Point a, Point b) {
        return a.towards(b, Math.max(0, Math.min(1, along(a, b))));
    }
}
