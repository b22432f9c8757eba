/** What the pointer and the keys do. */
@NullMarked
package gemba.internal.viewer.input;

import org.jspecify.annotations.NullMarked;
