/** Benchmarks of the socket, the spool and recordings. */
@NullMarked
package gemba.internal.bench.socket;

import org.jspecify.annotations.NullMarked;
