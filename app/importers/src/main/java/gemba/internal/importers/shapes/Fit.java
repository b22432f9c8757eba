package gemba.internal.importers.shapes;

import gemba.internal.kit.Pen;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Fits a shape that is laid out at its usual size to another. Panels and bars follow; wheels and heads stay round. */
record Fit(Vector3dc factors) {
    static Fit of(Vector3dc size, Vector3dc usual) {
        return new Fit(size.div(usual, new Vector3d()));
    }

    Pen panels(Pen pen) {
        return pen.scale(factors.x(), factors.y(), factors.z());
    }

    /** From a pen for panels, one at this point that scales alike in all directions. */
    Pen rigid(Pen panels, double x, double y, double z) {
        return panels.at(x, y, z).scale(least() / factors.x(), least() / factors.y(), least() / factors.z());
    }

    Vector3d point(double x, double y, double z) {
        return new Vector3d(x, y, z).mul(factors);
    }

    private double least() {
        return factors.get(factors.minComponent());
    }
}
