/** What the point-based methods draw from: trees of splats or of polygons in pages, and nests of instances. */
@NullMarked
package gemba.internal.sectree.points;

import org.jspecify.annotations.NullMarked;
