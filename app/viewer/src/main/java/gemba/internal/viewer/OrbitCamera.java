package gemba.internal.viewer;

import gemba.internal.sectree.select.View;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A camera that circles a target, with Z up. */
final class OrbitCamera {
    private static final double RADIANS_A_PIXEL = 0.005, ZOOM_A_NOTCH = 1.15, STEEPEST = Math.PI / 2 - 1e-3;
    private final Vector3d target = new Vector3d(), eye = new Vector3d();
    private double azimuth, elevation, distance = 1, shortest = 1e-3;
    private long revision;

    void set(Vector3dc from, Vector3dc to) {
        target.set(to);
        from.sub(to, eye);
        distance = eye.length();
        shortest = Math.min(distance / 20, 1);
        azimuth = eye.x == 0 && eye.y == 0 ? -Math.PI / 2 : Math.atan2(eye.y, eye.x);
        elevation = Math.asin(eye.z / distance);
        revision++;
    }

    void orbit(double pixelsRight, double pixelsDown) {
        azimuth -= RADIANS_A_PIXEL * pixelsRight;
        elevation = Math.max(-STEEPEST, Math.min(STEEPEST, elevation + RADIANS_A_PIXEL * pixelsDown));
        revision++;
    }

    /** What lies at the target's distance follows the pointer. */
    void pan(double pixelsRight, double pixelsDown, View view) {
        double metres = distance / view.focalLength();
        target.fma(-metres * pixelsRight, view.right).fma(metres * pixelsDown, view.up);
        revision++;
    }

    /** Close to the target, zooming pushes the target ahead, so that the camera never gets stuck. */
    void zoom(double notches, View view) {
        double wanted = Math.min(distance / Math.pow(ZOOM_A_NOTCH, notches), 1e9);
        distance = Math.max(wanted, shortest);
        target.fma(distance - wanted, view.forward);
        revision++;
    }

    long revision() {
        return revision;
    }

    void aim(View view) {
        get(eye, target);
        view.lookAt(eye, target);
    }

    void get(Vector3d from, Vector3d to) {
        double level = Math.cos(elevation);
        from.set(level * Math.cos(azimuth), level * Math.sin(azimuth), Math.sin(elevation))
                .mul(distance)
                .add(target);
        to.set(target);
    }
}
