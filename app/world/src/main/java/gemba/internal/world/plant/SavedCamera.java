package gemba.internal.world.plant;

import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** A view that a scene names. The field of view is vertical, in degrees, and null for the usual one. */
public record SavedCamera(
        String id,
        Vector3dc eye,
        Vector3dc target,
        @Nullable Double fieldOfView) {}
