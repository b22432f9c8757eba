package gemba.internal.engine.rendering;

import gemba.internal.sectree.model.BakedModel;
import gemba.internal.world.replica.ObjectState;
import org.jspecify.annotations.Nullable;

/** The replica's own record of one object. */
final class Body {
    static final int[] NO_INSTANCES = {};

    final int slot;
    ObjectState state;

    @Nullable
    BakedModel model;
    /** One for each placement of the model; none until that is ready. */
    int[] instances = NO_INSTANCES;
    /** How far any point lies from the origin. */
    double reach;

    /** What the viewer mixes in, over the object's own tint and status. */
    int tint;

    /** As its instances have it. */
    float significance;

    /** The object that it is a jointed part of. */
    @Nullable
    Body whole;

    boolean resting;

    /** Whether it is hidden as a version of another run. */
    boolean elsewhere;

    int framesAtRest;

    Body(int slot, ObjectState state) {
        this.slot = slot;
        this.state = state;
    }
}
