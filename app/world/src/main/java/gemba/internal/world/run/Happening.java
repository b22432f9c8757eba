package gemba.internal.world.run;

import org.joml.Quaterniondc;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** Something in the viewer that a simulator can subscribe to. Times are seconds, and poses are in the world. */
public sealed interface Happening {
    record Picked(String id, double time, Vector3dc position) implements Happening {}

    record Arrived(String id, double time) implements Happening {}

    record Played(double time, boolean paused, double speed) implements Happening {}

    record Dragged(String id, double time, Vector3dc position, Quaterniondc orientation) implements Happening {}

    /** The id is null for a parameter of the run. */
    record Edited(@Nullable String id, String name, String value, double time) implements Happening {}

    /** The user wants a copy of the run, under another name, in which a parameter has another value. */
    record Cloned(String run, @Nullable String id, String name, String value, double time) implements Happening {}

    record Ended(double time) implements Happening {}
}
