package gemba.internal.viewer.camera;

import java.util.Locale;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A camera's place, what it looks at, and its vertical field of view in degrees. */
public record Viewpoint(Vector3dc eye, Vector3dc target, double fieldOfView) {
    /** Between two viewpoints. The direction turns, so that the picture does not lurch where the eye passes its target. */
    public Viewpoint towards(Viewpoint other, double share) {
        Vector3d from = eye.sub(target, new Vector3d()), to = other.eye.sub(other.target, new Vector3d());
        double azimuth = OrbitCamera.azimuthOf(from), elevation = OrbitCamera.elevationOf(from);
        azimuth += share * Math.IEEEremainder(OrbitCamera.azimuthOf(to) - azimuth, 2 * Math.PI);
        elevation += share * (OrbitCamera.elevationOf(to) - elevation);
        double distance = from.length() * Math.pow(to.length() / from.length(), share);
        Vector3d centre = target.lerp(other.target, share, new Vector3d());
        return new Viewpoint(
                OrbitCamera.direction(azimuth, elevation, from).mul(distance).add(centre),
                centre,
                fieldOfView * Math.pow(other.fieldOfView / fieldOfView, share));
    }

    /** As {@code replay --path} takes it. */
    public String asStop() {
        return String.format(
                Locale.ROOT,
                "%.2f,%.2f,%.2f:%.2f,%.2f,%.2f",
                eye.x(),
                eye.y(),
                eye.z(),
                target.x(),
                target.y(),
                target.z());
    }
}
