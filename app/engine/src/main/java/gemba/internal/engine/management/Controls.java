package gemba.internal.engine.management;

import gemba.internal.world.run.Stage;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The lane from other threads to management. It never waits behind messages. Of each setting the latest wins. */
final class Controls {
    final AtomicReference<@Nullable Double> seek = new AtomicReference<>();
    final Queue<Consumer<Stage>> errands = new ConcurrentLinkedQueue<>();
    volatile boolean paused;
    volatile double speed;

    Controls(double speed) {
        this.speed = speed;
    }
}
