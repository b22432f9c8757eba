/** What the user is doing: the selection, guidance, edits and analysis. It knows neither the window nor its panels. */
@NullMarked
package gemba.internal.viewer.desk;

import org.jspecify.annotations.NullMarked;
