package gemba.internal.world.routing;

import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** An object on the floor. Its footprints are kept only once a route has come near it. */
final class Obstacle {
    private static final int BOX = 6;

    final String id;
    final Bounds bounds;

    private final float[] solids;
    private final Matrix4dc toWorld;
    private @Nullable List<Footprint> footprints;

    Obstacle(String id, float[] solids, Matrix4dc toWorld) {
        this.id = id;
        this.solids = solids;
        this.toWorld = new Matrix4d(toWorld);
        Bounds all = Bounds.NONE;
        for (int at = 0; at < solids.length; at += BOX) {
            all = all.with(Footprint.of(solids, at, toWorld).bounds());
        }
        bounds = all;
    }

    List<Footprint> footprints() {
        if (footprints == null) {
            footprints = new ArrayList<>(solids.length / BOX);
            for (int at = 0; at < solids.length; at += BOX) {
                footprints.add(Footprint.of(solids, at, toWorld));
            }
        }
        return footprints;
    }
}
