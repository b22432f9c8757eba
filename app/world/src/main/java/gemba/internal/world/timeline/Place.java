package gemba.internal.world.timeline;

import gemba.internal.world.motion.Travel;
import org.jspecify.annotations.Nullable;

/**
 * Where an object is.
 *
 * @param travel in its carrier's frame, or else the world's
 * @param rest what was left of the trip when it was stopped, timed from then
 */
record Place(
        @Nullable Mount mount,
        Travel travel,
        Heading heading,
        @Nullable Travel rest) {
    /**
     * @param part the carrier's jointed part that it rides on
     * @param ticket unique among the carrier's contents. From 0 up it is a slot or a place in line.
     */
    record Mount(String carrier, @Nullable String part, int ticket) {}

    boolean isOn(String carrier) {
        return mount != null && mount.carrier().equals(carrier);
    }
}
