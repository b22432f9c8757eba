/** A table of events as a run. */
@NullMarked
package gemba.internal.tables.events;

import org.jspecify.annotations.NullMarked;
