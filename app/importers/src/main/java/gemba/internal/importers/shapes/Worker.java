package gemba.internal.importers.shapes;

import static gemba.internal.kit.Palette.BLACK;
import static gemba.internal.kit.Palette.LIGHT;
import static gemba.internal.kit.Palette.ORANGE;
import static gemba.internal.kit.Palette.WHITE;

import gemba.internal.kit.Pen;
import gemba.internal.sectree.mesh.Joint;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A person in a vest and helmet. A positive turn raises an arm to the front. */
final class Worker {
    static final Vector3dc SIZE = new Vector3d(0.3, 0.6, 1.8);

    private static final int SKIN = 0xD9A585;
    private static final int OVERALLS = 0x2C4468;

    private Worker() {}

    static void draw(Drawing drawing, Vector3dc size) {
        Fit fit = Fit.of(size, SIZE);
        Pen pen = fit.panels(drawing.pen()).in(OVERALLS);
        for (int side = -1; side <= 1; side += 2) {
            Pen leg = pen.at(-0.02, 0.095 * side, 0);
            leg.revolve(0.058, 0.08, 0.072, 0.35, 0.068, 0.5, 0.092, 0.82, 0.08, 0.92);
            leg.in(BLACK).prismY(-0.06, 0.06, 0.02, -0.09, 0, 0.17, 0, 0.16, 0.07, 0.04, 0.12, -0.08, 0.12);
            int mirror = side;
            Joint shoulder = new Joint(
                    side > 0 ? "left-arm" : "right-arm",
                    Joint.Kind.TURN,
                    new Vector3d(0, -1, 0),
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY);
            drawing.joint(
                    shoulder,
                    fit.point(-0.02, 0.23 * side, 1.42),
                    arm -> arm(fit.panels(arm).scale(1, mirror, 1)));
        }
        Pen trunk = pen.at(-0.02, 0, 0).scale(0.62, 1, 1).detail(1.25);
        trunk.revolve(0, 0.8, 0.185, 0.84, 0.18, 0.98);
        Pen vest = trunk.in(drawing.paint(ORANGE));
        vest.revolve(0.18, 0.95, 0.192, 0.95, 0.186, 1.08);
        vest.in(LIGHT).revolve(0.186, 1.08, 0.19, 1.14);
        vest.revolve(0.19, 1.14, 0.21, 1.36, 0.2, 1.45, 0.12, 1.5, 0, 1.51);
        Pen head = fit.rigid(pen, -0.015, 0, 1.5).in(SKIN);
        head.revolve(0.05, -0.02, 0.048, 0.08);
        head.at(0, 0, 0.15).scale(1, 0.9, 1.15).detail(1.3).ball(0.095);
        head.in(WHITE).revolve(0.118, 0.18, 0.106, 0.195, 0.098, 0.245, 0.06, 0.288, 0, 0.3);
        head.in(WHITE).prism(0.18, 0.192, 0, 0.05, -0.09, 0.155, -0.05, 0.155, 0.05, 0.05, 0.09);
    }

    private static void arm(Pen pen) {
        pen.in(OVERALLS).at(-0.02, 0.225, 1.42).ball(0.06);
        pen.in(OVERALLS).pipe(0.047, -0.02, 0.23, 1.42, -0.03, 0.253, 1.14, 0.03, 0.25, 0.91);
        pen.in(SKIN).at(0.04, 0.25, 0.86).scale(1, 0.7, 1.4).ball(0.047);
    }
}
