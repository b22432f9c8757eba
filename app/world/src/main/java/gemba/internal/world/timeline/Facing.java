package gemba.internal.world.timeline;

import gemba.internal.world.motion.Turn;
import org.jspecify.annotations.Nullable;

/**
 * How an object is turned, in its carrier's frame or else the world's.
 *
 * @param steered whether it follows its trip's heading. The turn is then only where it swings round from.
 * @param rest what was left of the turn when it was stopped, timed from then
 */
record Facing(Turn.Steady turn, boolean steered, Turn.@Nullable Steady rest) {}
