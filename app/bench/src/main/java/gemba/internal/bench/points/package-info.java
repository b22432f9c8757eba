/** Benchmarks of the point-based methods, and the scans and nests that they draw. */
@NullMarked
package gemba.internal.bench.points;

import org.jspecify.annotations.NullMarked;
