package gemba.internal.world.run;

import org.jspecify.annotations.Nullable;

/** The playhead. It only reads the stage, so it never holds a sender back. */
public final class Playback {
    private final Stage stage;
    private final @Nullable Double from;
    private long begun = -1;
    private boolean playedTimed;
    private double playhead;
    private double awaited = Double.NaN;
    private boolean live, awaitsLoad;

    /** Each timed run starts at {@code from}, in its own time unit, or for null at its first time. */
    public Playback(Stage stage, @Nullable Double from) {
        this.stage = stage;
        this.from = from;
    }

    public double playhead() {
        return playhead;
    }

    /** Plays on, by seconds of simulation time. A wall-clock run stays at the present instead, unless paused. */
    public void advance(double seconds, boolean paused) {
        boolean justBegun = beginIfNew();
        double limit = stage.playableUntil();
        if (!Double.isNaN(awaited)) {
            playhead = Math.max(stage.first(), Math.min(awaited, limit));
            awaited = limit < awaited && (stage.isLoading() || !awaitsLoad) ? awaited : Double.NaN;
        } else if (!paused && !justBegun) {
            // A sender in lock-step has more to say, so no part of a step is lost waiting for it.
            playhead = live
                    ? limit
                    : stage.isAwaited() ? playhead + seconds : Math.max(playhead, Math.min(playhead + seconds, limit));
            live = !playedTimed && playhead >= limit;
        }
    }

    /** Goes to the nearest time that the run has. */
    public void seek(double time) {
        beginIfNew();
        playhead = Math.max(stage.first(), Math.min(time, stage.playableUntil()));
        awaited = stage.isLoading() && time > playhead ? time : Double.NaN;
        awaitsLoad = true;
        live = !playedTimed && time >= stage.playableUntil();
    }

    private boolean beginIfNew() {
        if (stage.beginnings() == begun && stage.isTimed() == playedTimed) {
            return false;
        }
        begun = stage.beginnings();
        playedTimed = stage.isTimed();
        awaitsLoad = false;
        live = !playedTimed;
        playhead = live ? stage.playableUntil() : stage.first();
        awaited = from == null || live ? Double.NaN : stage.run().seconds(from);
        return true;
    }
}
