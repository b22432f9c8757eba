/** Benchmarks of layouts and event logs. */
@NullMarked
package gemba.internal.bench.tables;

import org.jspecify.annotations.NullMarked;
