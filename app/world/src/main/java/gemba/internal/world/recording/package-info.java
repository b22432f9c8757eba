/** The log that keeps a stage's runs, and plays them back. */
@NullMarked
package gemba.internal.world.recording;

import org.jspecify.annotations.NullMarked;
