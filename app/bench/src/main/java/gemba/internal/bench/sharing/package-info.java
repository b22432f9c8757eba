/** Benchmarks of several runs and of guests in browsers. */
@NullMarked
package gemba.internal.bench.sharing;

import org.jspecify.annotations.NullMarked;
