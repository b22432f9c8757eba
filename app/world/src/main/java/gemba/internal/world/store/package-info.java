/** Sorted maps that spill to disk, and the records that they hold. */
@NullMarked
package gemba.internal.world.store;

import org.jspecify.annotations.NullMarked;
