/** LAS and LAZ point clouds. */
@NullMarked
package gemba.internal.importers.las;

import org.jspecify.annotations.NullMarked;
