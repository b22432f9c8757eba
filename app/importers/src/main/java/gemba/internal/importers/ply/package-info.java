/** Stanford PLY meshes and point clouds, binary and ASCII. */
@NullMarked
package gemba.internal.importers.ply;

import org.jspecify.annotations.NullMarked;
