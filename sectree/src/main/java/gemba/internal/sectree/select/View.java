package gemba.internal.sectree.select;

import gemba.internal.sectree.model.Lighting;
import gemba.internal.sectree.paging.Pager;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector3f;

/** What one picture is asked to be: its camera, size and budget. Its owner changes it between frames. */
public final class View {
    public static final long DEFAULT_BUDGET = 300_000;

    public final Vector3d eye = new Vector3d();
    /** The camera's axes in world space. */
    public final Vector3f right = new Vector3f(1, 0, 0), up = new Vector3f(0, 0, 1), forward = new Vector3f(0, 1, 0);

    public int width = 1280, height = 720;
    /** Vertical, in degrees. */
    public double fieldOfView = 60;

    /** The distance of what the camera looks at, from which the back end sets the near plane. */
    public double focus = 10;

    public float near = 0.05f;
    public long budget = DEFAULT_BUDGET;
    public Significance significance = Significance.DEFAULT;
    public Lighting lighting = Lighting.STUDIO;
    public SplatShape splat = SplatShape.ROUND;

    /** Holds the pages that the view draws. It is set before the first frame. */
    public Pager pager = Pager.NONE;
    /** Whether a frame may take as long as it needs to make what it lacks, as a still picture may. */
    public boolean patient;

    /** Whether a frame waits for its pages even when it is not patient. It then streams those that do not fit together. */
    public boolean still;

    /** Z stays up. Looking straight up or down, +Y is at the top of the picture. */
    public void lookAt(Vector3dc from, Vector3dc target) {
        eye.set(from);
        double distance = from.distance(target);
        double x = (target.x() - from.x()) / distance, y = (target.y() - from.y()) / distance;
        forward.set((float) x, (float) y, (float) ((target.z() - from.z()) / distance));
        double level = Math.sqrt(x * x + y * y);
        right.set(level < 1e-9 ? 1 : (float) (y / level), level < 1e-9 ? 0 : (float) (-x / level), 0);
        right.cross(forward, up);
        focus = distance;
    }

    /** The pixels that one metre spans, one metre ahead. */
    public float focalLength() {
        return (float) (height / (2 * Math.tan(Math.toRadians(fieldOfView) / 2)));
    }

    public boolean waitsForPages() {
        return patient || still;
    }
}
