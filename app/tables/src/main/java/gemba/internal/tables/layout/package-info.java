/** A table of positions as a plant. */
@NullMarked
package gemba.internal.tables.layout;

import org.jspecify.annotations.NullMarked;
