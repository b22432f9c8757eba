package gemba.internal.world.analysis;

import gemba.internal.world.plant.ModelSource;
import gemba.internal.world.run.Run;
import gemba.internal.world.run.Stage;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the findings of the run on show up to date, in slices that hold its thread up for a few milliseconds. */
public final class Analyst {
    private static final long SLICE_NANOS = 4_000_000, REPORT_NANOS = 1_000_000_000;
    /** After a late message the pass is done again, but so seldom that it takes at most this share of the time. */
    private static final double REPEATING_SHARE = 0.2;

    /** The latest findings, and the share of the run that the current pass has been through. */
    public record Progress(Findings findings, double done) {}

    private @Nullable Census census;
    private Findings findings = Findings.NONE;
    private long spent, beganAt, reportedAt;
    private boolean repeating;

    /** One slice. The warm-up is seconds from the run's first time. */
    public Progress step(Stage stage, double warmUp) {
        Run run = stage.run();
        long start = System.nanoTime();
        double from = run.first() + warmUp;
        // While a sender is connected, more may come at the latest time.
        double to = stage.connections() > 0 || stage.isLoading() ? run.latest() : Math.nextUp(run.end());
        if (census == null || !census.isOf(run.timeline(), from)) {
            findings = Findings.NONE;
            census = begin(run, from, false);
        }
        boolean through = census.advance(to, start + SLICE_NANOS);
        boolean due = findings.until() != census.reached() && start - reportedAt > REPORT_NANOS;
        if (through ? repeating || due || findings.equals(Findings.NONE) : due && !repeating) {
            findings = census.findings();
            reportedAt = start;
            repeating = false;
        }
        spent += System.nanoTime() - start;
        if (through && census.isStale() && start - beganAt > Math.max(REPORT_NANOS, spent / REPEATING_SHARE)) {
            census = begin(run, from, true);
        }
        return new Progress(findings, through ? 1 : Math.min(0.99, (census.reached() - from) / (to - from)));
    }

    private Census begin(Run run, double from, boolean again) {
        if (census != null) {
            census.close();
        }
        repeating = again;
        spent = 0;
        beganAt = System.nanoTime();
        Map<ModelSource, String> names = new HashMap<>();
        return new Census(run.timeline(), from, model -> names.computeIfAbsent(model, run::nameOf));
    }
}
