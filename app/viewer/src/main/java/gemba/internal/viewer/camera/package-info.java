/** The ways in which the camera moves. Nothing here knows a window. */
@NullMarked
package gemba.internal.viewer.camera;

import org.jspecify.annotations.NullMarked;
