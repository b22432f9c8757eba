package gemba.internal.world.plant;

import gemba.internal.schemas.ErrorCode;
import gemba.internal.schemas.Refusal;
import gemba.internal.schemas.xml.LengthUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The units and axes that someone writes in, and the way between them and the world's: metres, radians, Z up. */
public record Space(double metresPerUnit, double radiansPerUnit, boolean yUp) {
    public static final Space STANDARD = new Space(1, Math.PI / 180, false);

    /** Takes Y-up axes to Z-up axes. Written out, because {@code Quaterniond.rotationX} is wrong in JOML 1.10.8. */
    public static final Quaterniondc Y_TO_Z = new Quaterniond(Math.sqrt(0.5), 0, 0, Math.sqrt(0.5));

    public static double metresPer(LengthUnit unit) {
        return switch (unit) {
            case UM -> 1e-6;
            case MM -> 0.001;
            case CM -> 0.01;
            case DM -> 0.1;
            case M -> 1;
            case KM -> 1000;
            case IN -> 0.0254;
            case FT -> 0.3048;
            case YD -> 0.9144;
        };
    }

    public Vector3d position(List<Double> written) {
        Vector3d v = vector(written).mul(metresPerUnit);
        return yUp ? v.set(v.x, 0 - v.z, v.y) : v;
    }

    /** Three numbers for each point. */
    public List<Vector3d> positions(List<Double> written, String attribute) throws Refusal {
        if (written.size() % 3 != 0) {
            throw new Refusal(
                    ErrorCode.INVALID_VALUE,
                    "'" + attribute + "' has " + written.size() + " numbers. Each point needs x, y and z.");
        }
        return IntStream.range(0, written.size() / 3)
                .mapToObj(i -> position(written.subList(3 * i, 3 * i + 3)))
                .toList();
    }

    public Vector3d writtenPosition(Vector3dc position) {
        Vector3d v = position.div(metresPerUnit, new Vector3d());
        return yUp ? v.set(v.x, v.z, -v.y) : v;
    }

    public Vector3d scale(List<Double> written) {
        Vector3d v = written.size() == 1 ? new Vector3d(written.get(0)) : vector(written);
        return yUp ? v.set(v.x, v.z, v.y) : v;
    }

    /** Angles about the writer's own axes. */
    public Vector3d radians(List<Double> written) {
        return vector(written).mul(radiansPerUnit);
    }

    public Quaterniond orientation(List<Double> written) {
        Vector3d angles = radians(written);
        Quaterniond q = new Quaterniond().rotateZ(angles.z).rotateY(angles.y).rotateX(angles.x);
        return yUp ? q.set(q.x, -q.z, q.y, q.w) : q;
    }

    /** The angles that {@link #orientation} would read as this orientation. */
    public Vector3d writtenRotation(Quaterniondc q) {
        Matrix3d m = new Matrix3d().set(yUp ? new Quaterniond(q.x(), q.z(), -q.y(), q.w()) : q);
        double cosY = Math.hypot(m.m00, m.m01);
        // At a quarter turn about Y, the turns about X and Z are the same turn.
        Vector3d angles = cosY < 1e-7
                ? new Vector3d(0, Math.copySign(Math.PI / 2, -m.m02), angle(-m.m10, m.m11))
                : new Vector3d(angle(m.m12, m.m22), Math.atan2(-m.m02, cosY), angle(m.m01, m.m00));
        if (yUp && Math.abs(angles.x) > Math.PI / 2 && Math.abs(angles.z) > Math.PI / 2) {
            // The same orientation, written so that a heading about Y reads "0 135 0", not "180 45 180".
            angles.set(opposite(angles.x), opposite(-angles.y), opposite(angles.z));
        }
        return angles.div(radiansPerUnit);
    }

    private static double opposite(double angle) {
        return angle(-Math.sin(angle), -Math.cos(angle));
    }

    /** Half a turn is +180, whichever way rounding fell. */
    private static double angle(double sine, double cosine) {
        return Math.atan2(Math.abs(sine) < 1e-13 ? 0 : sine, cosine);
    }

    private static Vector3d vector(List<Double> numbers) {
        return new Vector3d(numbers.get(0), numbers.get(1), numbers.get(2));
    }
}
