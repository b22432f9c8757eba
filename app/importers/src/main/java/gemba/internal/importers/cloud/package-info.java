/** What the point cloud formats share, and XYZ and PTS. */
@NullMarked
package gemba.internal.importers.cloud;

import org.jspecify.annotations.NullMarked;
