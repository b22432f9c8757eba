/** The built-in shapes, for models that have no CAD files. */
@NullMarked
package gemba.internal.importers.shapes;

import org.jspecify.annotations.NullMarked;
