/** The panels, in Dear ImGui. They only show the desk and pass on what the user does. */
@NullMarked
package gemba.internal.viewer.panels;

import org.jspecify.annotations.NullMarked;
