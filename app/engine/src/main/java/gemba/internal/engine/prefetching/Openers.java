package gemba.internal.engine.prefetching;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Threads that open local files, so that their waits for a cold disk overlap. They end by themselves when idle. */
final class Openers {
    private static final int THREADS = 4;

    interface Opening {
        /** Null if the model must be baked first. */
        @Nullable
        OpenModel await() throws IOException;
    }

    private final ThreadPoolExecutor pool =
            new ThreadPoolExecutor(THREADS, THREADS, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                Thread thread = new Thread(task, "gemba-open");
                thread.setDaemon(true);
                return thread;
            });

    Openers() {
        pool.allowCoreThreadTimeOut(true);
    }

    /** What it returns gives the same result, or throws the same, as the opening would have. */
    Opening start(Opening opening) {
        CompletableFuture<@Nullable OpenModel> result = CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return opening.await();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                pool);
        return () -> {
            try {
                return result.join();
            } catch (CompletionException e) {
                if (e.getCause() instanceof UncheckedIOException wrapped) {
                    throw wrapped.getCause();
                }
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        };
    }
}
