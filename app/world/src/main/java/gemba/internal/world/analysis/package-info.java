/** What a run's history says: utilisation, queues, throughput, traffic and events. It runs on the thread that owns the run. */
@NullMarked
package gemba.internal.world.analysis;

import org.jspecify.annotations.NullMarked;
