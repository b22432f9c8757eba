package gemba.internal.importers.shapes;

import static gemba.internal.kit.Palette.ANTHRACITE;
import static gemba.internal.kit.Palette.BLUE;
import static gemba.internal.kit.Palette.GREY;
import static gemba.internal.kit.Palette.STEEL;

import gemba.internal.kit.Pen;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;

/** A belt between two side rails, on legs. Its surface follows a line, and nothing stands above that. */
final class Belt {
    private static final double LEG_PITCH = 1.5;
    private static final double SLAT_PITCH = 0.25;
    private static final int MOST_LEGS = 2000;
    private static final int MOST_SLATS = 4000;

    /** A belt that lies in the floor would flicker with it. */
    private static final double ABOVE_FLOOR = 0.01;

    private final List<Vector3d> line = new ArrayList<>();
    /** At each point the level vector to the left, longer than 1 in a corner so that the width stays. */
    private final List<Vector3d> lefts = new ArrayList<>();

    private final Vector3d origin;
    private final double half;
    private final double rail;
    private final double depth;
    private final Pen pen;
    private double length;

    private Belt(Drawing drawing, List<Double> xyz, double width) {
        origin = new Vector3d(xyz.get(0), xyz.get(1), 0);
        drawing.moveTo(origin);
        pen = drawing.pen().in(drawing.paint(BLUE));
        half = width / 2;
        rail = Math.min(0.04, width / 12);
        double highest = 0;
        for (int i = 0; i + 2 < xyz.size(); i += 3) {
            double z = xyz.get(i + 2);
            Vector3d point =
                    new Vector3d(xyz.get(i), xyz.get(i + 1), Math.abs(z) < ABOVE_FLOOR ? ABOVE_FLOOR : z).sub(origin);
            double step = line.isEmpty() ? 0 : point.distance(line.get(line.size() - 1));
            if (line.isEmpty() || step > 1e-9) {
                line.add(point);
                length += step;
                highest = Math.max(highest, Math.abs(point.z));
            }
        }
        depth = Math.min(3 * rail, highest);
    }

    static void draw(Drawing drawing, List<Double> centreLine, double width) {
        Belt belt = new Belt(drawing, centreLine, width);
        if (belt.line.size() > 1) {
            belt.mitre();
            belt.frame();
            belt.surface();
            belt.legs();
        }
    }

    private void mitre() {
        int last = line.size() - 1;
        List<Vector3d> ofLegs = new ArrayList<>();
        for (int i = 0; i < last; i++) {
            Vector3d left = new Vector3d(0, 0, 1).cross(line.get(i + 1).sub(line.get(i), new Vector3d()));
            ofLegs.add(left.length() > 1e-9 ? left.normalize() : i > 0 ? ofLegs.get(i - 1) : left.set(0, 1, 0));
        }
        boolean closed = line.get(0).distance(line.get(last)) < 1e-6;
        for (int i = 0; i <= last; i++) {
            Vector3d before = ofLegs.get(i > 0 ? i - 1 : closed ? last - 1 : 0);
            Vector3d after = ofLegs.get(i < last ? i : closed ? 0 : last - 1);
            double bend = 1 + before.dot(after);
            lefts.add(bend < 0.2 ? before : before.add(after, new Vector3d()).div(bend));
        }
    }

    private void frame() {
        sweep(pen, half - rail, half, 0);
        sweep(pen, -half, rail - half, 0);
        sweep(pen.in(ANTHRACITE), rail - half, half - rail, depth / 4);
    }

    /** A closed beam between two offsets to the left, whose top lies {@code sunk} below the line. */
    private void sweep(Pen paint, double from, double to, double sunk) {
        int last = line.size() - 1;
        paint.grid(last + 3, 4, (ring, corner, point) -> {
            int i = Math.max(0, Math.min(last, ring - 1));
            boolean cap = ring == 0 || ring == last + 2;
            point.set(line.get(i)).fma(corner == 0 || corner == 3 ? from : to, lefts.get(i));
            point.z -= corner < 2 || cap ? sunk : depth - sunk;
        });
    }

    /** Slats in two shades, which show that it is a belt and how it bends. */
    private void surface() {
        double pitch = length / Math.max(1, Math.min(MOST_SLATS, Math.rint(length / SLAT_PITCH)));
        double passed = 0;
        int stripe = 0;
        for (int i = 0; i + 1 < line.size(); i++) {
            double span = line.get(i).distance(line.get(i + 1));
            for (double from = 0; from < span; ) {
                int slat = stripe / 2;
                double end = (slat + (stripe % 2 == 0 ? 0.88 : 1)) * pitch - passed;
                strip(pen.in(stripe % 2 == 0 ? ANTHRACITE : GREY), i, from / span, Math.min(1, end / span));
                stripe += end <= span ? 1 : 0;
                from = end;
            }
            passed += span;
        }
    }

    private void strip(Pen paint, int leg, double from, double to) {
        paint.sheet(edge(leg, from, -1), edge(leg, to, -1), edge(leg, to, 1), edge(leg, from, 1));
    }

    private Vector3d edge(int leg, double share, int side) {
        Vector3d left = lefts.get(leg).lerp(lefts.get(leg + 1), share, new Vector3d());
        return line.get(leg).lerp(line.get(leg + 1), share, new Vector3d()).fma(side * (half - rail), left);
    }

    private void legs() {
        double inset = Math.min(0.25, length / 6);
        int gaps = (int) Math.max(1, Math.min(MOST_LEGS, Math.rint((length - 2 * inset) / LEG_PITCH)));
        double passed = 0;
        int next = 0;
        for (int i = 0; i + 1 < line.size(); i++) {
            double span = line.get(i).distance(line.get(i + 1));
            for (double at;
                    next <= gaps && (at = inset + (length - 2 * inset) * next / gaps - passed) <= span;
                    next++) {
                stand(edge(i, at / span, -1), edge(i, at / span, 1));
            }
            passed += span;
        }
    }

    private void stand(Vector3d right, Vector3d left) {
        double top = right.z - depth / 2;
        if (top < depth) {
            return;
        }
        double span = right.distance(left);
        Pen across = pen.in(STEEL)
                .at(right.x, right.y, 0)
                .turnZ(Math.toDegrees(Math.atan2(left.y - right.y, left.x - right.x)));
        for (double x : new double[] {0, span}) {
            across.box(x - 0.6 * rail, -0.6 * rail, 0, x + 0.6 * rail, 0.6 * rail, top);
            across.in(ANTHRACITE).box(x - rail, -1.5 * rail, 0, x + rail, 1.5 * rail, rail / 2);
        }
        // Under a belt overhead the way stays open.
        double tie = top < 1.6 ? 0.3 * top : top - 0.3;
        across.box(0, -0.4 * rail, tie, span, 0.4 * rail, tie + rail);
    }
}
