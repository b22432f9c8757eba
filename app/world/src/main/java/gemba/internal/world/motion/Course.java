package gemba.internal.world.motion;

import gemba.internal.world.store.Derived;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * A polyline whose corners are rounded by arcs. A corner with too little room gets a smaller radius.
 *
 * @param points x, y and z of each, no two neighbours alike
 * @param pieces the straights and arcs, worked out from the rest
 */
public record Course(
        double[] points,
        double radius,
        boolean closed,
        @Derived double @Nullable [] pieces) {
    /** A piece: how far along it begins, where, its direction there, the way to its centre, and its radius or 0. */
    private static final int BEGINS = 0, AT = 1, ALONG = 4, INWARD = 7, RADIUS = 10, STRIDE = 11;

    private static final double RADIANS_PER_CHORD = Math.toRadians(7.5);

    public Course {
        pieces = cut(points, radius, closed);
    }

    /** Repeated points count once. A single point makes a course of length 0. */
    public static Course through(List<? extends Vector3dc> corners, double radius, boolean closed) {
        List<Vector3dc> distinct = new ArrayList<>();
        for (Vector3dc corner : corners) {
            if (distinct.isEmpty() || distinct.get(distinct.size() - 1).distance(corner) > 1e-9) {
                distinct.add(corner);
            }
        }
        if (closed && distinct.size() > 1 && distinct.get(0).distance(distinct.get(distinct.size() - 1)) <= 1e-9) {
            distinct.remove(distinct.size() - 1);
        }
        double[] points = new double[3 * distinct.size()];
        Arrays.setAll(points, i -> distinct.get(i / 3).get(i % 3));
        return new Course(points, radius, closed && distinct.size() > 1, null);
    }

    private double[] rows() {
        return Objects.requireNonNull(pieces);
    }

    public double length() {
        return rows()[rows().length - 1];
    }

    /** A closed course repeats; an open one ends. Allocates nothing. */
    public Vector3d positionAt(double distance, Vector3d out) {
        double[] rows = rows();
        double within = within(distance);
        int at = pieceAt(within);
        double gone = within - rows[at + BEGINS], r = rows[at + RADIUS];
        blend(at, r == 0 ? gone : r * Math.sin(gone / r), r == 0 ? 0 : r * (1 - Math.cos(gone / r)), out);
        return out.add(rows[at + AT], rows[at + AT + 1], rows[at + AT + 2]);
    }

    /**
     * The orientation that takes +X along the course, or against it. Where the course is vertical it keeps the heading
     * of the last stretch that was not. Returns false if there is none. Allocates nothing.
     */
    public boolean orientationAt(double distance, boolean backwards, boolean tilts, Quaterniond out) {
        double[] rows = rows();
        double within = within(distance);
        int own = pieceAt(within);
        for (int at = own; at >= 0; at -= STRIDE) {
            double r = rows[at + RADIUS], angle = r == 0 || at != own ? 0 : (within - rows[at + BEGINS]) / r;
            double cos = (backwards ? -1 : 1) * Math.cos(angle), sin = (backwards ? -1 : 1) * Math.sin(angle);
            double x = cos * rows[at + ALONG] + sin * rows[at + INWARD];
            double y = cos * rows[at + ALONG + 1] + sin * rows[at + INWARD + 1];
            double z = cos * rows[at + ALONG + 2] + sin * rows[at + INWARD + 2], level = Math.sqrt(x * x + y * y);
            if (level > 1e-6) {
                // Steeper than 45 degrees is a lift, not a ramp.
                boolean ramp = tilts && at == own && Math.abs(z) <= level;
                out.rotationZYX(Math.atan2(y, x), ramp ? -Math.atan2(z, level) : 0, 0);
                return true;
            }
        }
        return false;
    }

    /** The course between two distances as a polyline, fine enough to draw. */
    public List<Vector3d> trace(double from, double to) {
        double[] rows = rows();
        List<Vector3d> line = new ArrayList<>(List.of(positionAt(from, new Vector3d())));
        for (int at = 0; at < rows.length - 1; at += STRIDE) {
            double length = rows[at + STRIDE + BEGINS] - rows[at + BEGINS], r = rows[at + RADIUS];
            int chords = r == 0 ? 1 : (int) Math.ceil(length / r / RADIANS_PER_CHORD);
            for (int chord = 1; chord <= chords; chord++) {
                double distance = rows[at + BEGINS] + length * chord / chords;
                if (distance > from + 1e-9 && distance < to - 1e-9) {
                    line.add(positionAt(distance, new Vector3d()));
                }
            }
        }
        line.add(positionAt(to, new Vector3d()));
        return line;
    }

    private double within(double distance) {
        double length = length();
        return closed ? distance - length * Math.floor(distance / length) : Math.max(0, Math.min(length, distance));
    }

    private int pieceAt(double distance) {
        double[] rows = rows();
        int low = 0, high = rows.length / STRIDE - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (rows[middle * STRIDE + BEGINS] <= distance) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low * STRIDE;
    }

    private void blend(int at, double along, double inward, Vector3d out) {
        double[] rows = rows();
        out.set(
                along * rows[at + ALONG] + inward * rows[at + INWARD],
                along * rows[at + ALONG + 1] + inward * rows[at + INWARD + 1],
                along * rows[at + ALONG + 2] + inward * rows[at + INWARD + 2]);
    }

    /** Returns the pieces, and after them the length. */
    private static double[] cut(double[] points, double radius, boolean closed) {
        int count = points.length / 3, legs = closed ? count : count - 1;
        double[] angles = new double[count], setbacks = new double[count];
        for (int corner = closed ? 0 : 1; corner < legs && radius > 0; corner++) {
            Vector3d in = leg(points, corner - 1), out = leg(points, corner);
            double angle = in.angle(out);
            if (angle > 1e-6 && angle < Math.PI - 1e-6) {
                double roomBefore = in.length() / (closed || corner > 1 ? 2 : 1);
                double roomAfter = out.length() / (closed || corner < legs - 1 ? 2 : 1);
                angles[corner] = angle;
                setbacks[corner] = Math.min(radius * Math.tan(angle / 2), Math.min(roomBefore, roomAfter));
            }
        }
        DoubleArrayList rows = new DoubleArrayList();
        double length = 0;
        for (int corner = 0; corner < legs; corner++) {
            int next = (corner + 1) % count;
            Vector3d along = leg(points, corner);
            double straight = Math.max(0, along.length() - setbacks[corner] - setbacks[next]);
            along.normalize();
            add(rows, length, point(points, corner).fma(setbacks[corner], along), along, new Vector3d(), 0);
            length += straight;
            if (setbacks[next] > 0) {
                Vector3d onward = leg(points, next);
                Vector3d inward = onward.fma(-onward.dot(along), along).normalize();
                double r = setbacks[next] / Math.tan(angles[next] / 2);
                add(rows, length, point(points, next).fma(-setbacks[next], along), along, inward, r);
                length += r * angles[next];
            }
        }
        if (rows.isEmpty()) {
            add(rows, 0, point(points, 0), new Vector3d(), new Vector3d(), 0);
        }
        rows.add(length);
        return rows.toDoubleArray();
    }

    private static void add(DoubleArrayList rows, double begins, Vector3d at, Vector3d along, Vector3d in, double r) {
        rows.addElements(
                rows.size(), new double[] {begins, at.x, at.y, at.z, along.x, along.y, along.z, in.x, in.y, in.z, r});
    }

    private static Vector3d point(double[] points, int index) {
        int at = 3 * Math.floorMod(index, points.length / 3);
        return new Vector3d(points[at], points[at + 1], points[at + 2]);
    }

    private static Vector3d leg(double[] points, int from) {
        return point(points, from + 1).sub(point(points, from));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Course course
                && Arrays.equals(points, course.points)
                && radius == course.radius
                && closed == course.closed;
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(points);
    }
}
