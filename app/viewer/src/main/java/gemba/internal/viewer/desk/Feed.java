package gemba.internal.viewer.desk;

import gemba.internal.engine.management.Management;
import gemba.internal.world.run.Stage;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The latest answer to a question for the management thread. Whoever reads it never waits. */
final class Feed<T> {
    /** One slice of the work. It returns null while more are to come. */
    interface Errand<T> {
        @Nullable
        T step(Stage stage);
    }

    private final Desk desk;
    private final long gapNanos;
    private T value;
    private @Nullable Object question;
    private @Nullable CompletableFuture<T> answer;
    private long askedAt;

    Feed(Desk desk, double gapSeconds, T atFirst) {
        this.desk = desk;
        gapNanos = (long) (gapSeconds * 1e9);
        value = atFirst;
        askedAt = System.nanoTime() - gapNanos;
    }

    /** The socket is served between the slices. */
    static <T> CompletableFuture<T> inSlices(Management management, Errand<T> errand) {
        CompletableFuture<T> whole = new CompletableFuture<>();
        nextSlice(management, errand, whole);
        return whole;
    }

    private static <T> void nextSlice(Management management, Errand<T> errand, CompletableFuture<T> whole) {
        var unused = management
                .ask(stage -> Optional.ofNullable(errand.step(stage)))
                .whenComplete((result, problem) -> {
                    if (problem != null) {
                        whole.completeExceptionally(problem);
                    } else if (result.isPresent()) {
                        whole.complete(result.get());
                    } else {
                        nextSlice(management, errand, whole);
                    }
                });
    }

    /** Asks again once the key differs from the last, though no sooner than the gap allows. */
    T get(Object key, Errand<T> errand) {
        if (answer != null && answer.isDone()) {
            T old = value;
            value = answer.isCompletedExceptionally() ? old : answer.join();
            answer = null;
            if (!value.equals(old)) {
                desk.touch();
            }
        }
        if (answer == null && !key.equals(question) && System.nanoTime() - askedAt >= gapNanos) {
            question = key;
            askedAt = System.nanoTime();
            answer = inSlices(desk.show().management(), errand);
        }
        return value;
    }
}
