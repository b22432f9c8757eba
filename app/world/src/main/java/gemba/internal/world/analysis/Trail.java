package gemba.internal.world.analysis;

import gemba.internal.world.timeline.Timeline;
import org.joml.Vector3d;

/** Where an object was at evenly spaced times: x, y and z in turn, and NaN where it did not exist. */
public record Trail(String id, double from, double step, double[] points) {
    private static final int SAMPLES = 80;

    public static Trail of(Timeline timeline, String id, double from, double until) {
        double[] points = new double[3 * SAMPLES];
        double step = (until - from) / (SAMPLES - 1);
        for (int i = 0; i < SAMPLES; i++) {
            Vector3d at = timeline.positionAt(id, from + i * step);
            for (int axis = 0; axis < 3; axis++) {
                points[3 * i + axis] = at == null ? Double.NaN : at.get(axis);
            }
        }
        return new Trail(id, from, step, points);
    }
}
