/** Plans a vehicle's way round the obstacles on the floor. Start at {@link gemba.internal.world.routing.Floor}. */
@NullMarked
package gemba.internal.world.routing;

import org.jspecify.annotations.NullMarked;
