/** The cache's folder, and its limit. */
@NullMarked
package gemba.internal.engine.prefetching.disk;

import org.jspecify.annotations.NullMarked;
