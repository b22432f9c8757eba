/** Covers a model with boxes, which the route planner takes as its obstacles. */
@NullMarked
package gemba.internal.importers.solids;

import org.jspecify.annotations.NullMarked;
