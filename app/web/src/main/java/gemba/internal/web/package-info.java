/** Serves the live picture, rendered here, to guests in their browsers. */
@NullMarked
package gemba.internal.web;

import org.jspecify.annotations.NullMarked;
