package gemba.internal.engine.rendering;

import gemba.internal.engine.rendering.gl.Picture;
import gemba.internal.engine.rendering.gl.Target;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3dc;

/**
 * A picture that was kept, and what went into it.
 *
 * @param triangles all that were drawn, two for each impostor
 * @param frameMillis the median over the frames that led to it
 */
public record Frame(
        Picture picture, long triangles, long impostors, long sceneTriangles, double frameMillis, List<Drawn> objects) {
    /** What one object got. */
    public record Drawn(String id, long triangles, Vector3dc position) {}

    /** Draws so many whole frames, and keeps the last. */
    public static Frame draw(Renderer renderer, Target target, int frames) {
        return draw(renderer, target, frames, () -> {});
    }

    /** The same, for a world or view that changes before each frame. */
    public static Frame draw(Renderer renderer, Target target, int frames, Runnable beforeEach) {
        double[] millis = new double[frames];
        for (int frame = 0; frame < frames; frame++) {
            beforeEach.run();
            if (frame == frames - 1) {
                renderer.tally().countOwners();
            }
            renderer.frame(target);
            millis[frame] = renderer.frameMillis();
        }
        Arrays.sort(millis);
        List<Drawn> objects = renderer.replica.objects().stream()
                .map(object -> new Drawn(
                        object.id(),
                        renderer.tally().trianglesOf(object.owner())
                                + object.limbOwners().stream()
                                        .mapToLong(renderer.tally()::trianglesOf)
                                        .sum(),
                        object.position()))
                .toList();
        return new Frame(
                target.read(),
                renderer.tally().triangles(),
                renderer.tally().impostors(),
                renderer.replica.sceneTriangles(),
                (millis[(frames - 1) / 2] + millis[frames / 2]) / 2,
                objects);
    }
}
