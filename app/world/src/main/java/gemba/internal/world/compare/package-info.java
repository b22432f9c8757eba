/** Several runs as one world, and their figures together. */
@NullMarked
package gemba.internal.world.compare;

import org.jspecify.annotations.NullMarked;
