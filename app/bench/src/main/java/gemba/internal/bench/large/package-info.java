/** Plants larger than memory: their size on disk, their bake, their start and a walk through them. */
@NullMarked
package gemba.internal.bench.large;

import org.jspecify.annotations.NullMarked;
