package gemba.internal.world.routing;

/** The points at {@code offset} along the unit normal (nx, ny). */
record Line(double nx, double ny, double offset) {
    double distance(Point point) {
        return nx * point.x() + ny * point.y() - offset;
    }

    Point crossing(Line other) {
        double determinant = nx * other.ny - ny * other.nx;
        return new Point(
                (offset * other.ny - ny * other.offset) / determinant,
                (nx * other.offset - offset * other.nx) / determinant);
    }
}
