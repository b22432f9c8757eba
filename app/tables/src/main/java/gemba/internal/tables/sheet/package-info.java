/** Reads CSV and XLSX tables as people save them: their headings, numbers and times. */
@NullMarked
package gemba.internal.tables.sheet;

import org.jspecify.annotations.NullMarked;
