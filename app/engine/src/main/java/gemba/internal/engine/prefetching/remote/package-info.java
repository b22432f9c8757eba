/** Plants on a static web server, read by range requests through the cache. */
@NullMarked
package gemba.internal.engine.prefetching.remote;

import org.jspecify.annotations.NullMarked;
