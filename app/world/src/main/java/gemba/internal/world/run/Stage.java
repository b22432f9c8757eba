package gemba.internal.world.run;

import gemba.internal.protocol.Receiver;
import gemba.internal.protocol.Reply;
import gemba.internal.schemas.Refusal;
import gemba.internal.world.BadInputException;
import gemba.internal.world.plant.Plant;
import gemba.internal.world.timeline.Timeline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The run on show, and the connections that drive it. One thread at a time. */
public final class Stage implements Receiver.Factory, AutoCloseable {
    final Venue venue;
    private final Plant plant;
    private final List<Driver> drivers = new ArrayList<>();
    private Run run;
    private int runs;
    private boolean arrivalsWanted;
    private @Nullable Timeline played;
    private double playhead;
    private @Nullable Script script;

    /** Starts with a run in which nothing has happened. */
    public Stage(Plant plant, Venue venue) {
        this.plant = plant;
        this.venue = venue;
        run = new Run(0, plant, venue);
    }

    @Override
    public Receiver open(Receiver.Peer peer) {
        Driver driver = new Driver(this, peer);
        drivers.add(driver);
        return driver;
    }

    /** Messages wait until {@link #loadMore} has taken in all of it. */
    public void load(Script whole) {
        script = whole;
    }

    /** Returns whether there is still more. After an error the run stays as far as it got. */
    public boolean loadMore() throws BadInputException {
        Script loading = script;
        script = null;
        try {
            script = loading != null && loading.advance(run) ? loading : null;
        } finally {
            if (loading != null && script == null) {
                run.finish();
            }
        }
        return isLoading();
    }

    public void loadAll() throws BadInputException {
        while (isLoading()) {
            loadMore();
        }
    }

    public boolean isLoading() {
        return script != null;
    }

    public Run run() {
        return run;
    }

    public int connections() {
        return drivers.size();
    }

    /**
     * How far the run can be played: to its latest time while a sender is connected, else until all is at rest. A sender
     * may be waiting to hear of an arrival, so those are played too.
     */
    public double playableUntil() {
        if (!run.isTimed() || isLoading()) {
            return run.latest();
        }
        if (drivers.stream().noneMatch(Driver::isSender)) {
            return run.end();
        }
        return arrivalsWanted ? Math.max(run.latest(), run.timeline().arrivals().horizon()) : run.latest();
    }

    /** Tells of the arrivals up to the playhead, and lets senders in lock-step come as far. */
    public void playedTo(double time) {
        played = run.timeline();
        playhead = time;
        played.arrivals().deliver(time, (id, at) -> tell(new Happening.Arrived(id, at)));
    }

    /** Tells the subscribers. */
    public void tell(Happening happening) {
        drivers.forEach(driver -> driver.tell(happening));
    }

    /** Applies what the user did in the viewer, and records it. */
    public void change(List<Change> changes) throws Refusal {
        run.transact(false, false, () -> {
            run.reach(null);
            changes.forEach(run::apply);
            return Reply.OK;
        });
        run.router.revise(unused -> {});
    }

    /** As {@link #change}. Returns why it was refused, or null. */
    public @Nullable String tryToChange(List<Change> changes) {
        try {
            change(changes);
            return null;
        } catch (Refusal e) {
            return e.reason();
        }
    }

    public void flushJournal() throws Refusal {
        try {
            venue.journal().flush();
        } catch (IOException e) {
            throw Run.diskFull(e);
        }
    }

    @Override
    public void close() {
        run.close();
    }

    boolean isAheadOfPlayback(double time) {
        return run.isTimed() && time > run.latest() && (!run.timeline().equals(played) || time > playhead);
    }

    boolean isAwaited() {
        return drivers.stream().anyMatch(Driver::awaitsPlayback);
    }

    void subscriptionsChanged() {
        arrivalsWanted = drivers.stream().anyMatch(Driver::wantsArrivals);
        run.setArrivalsWanted(arrivalsWanted);
    }

    Run freshRun() {
        Run fresh = new Run(++runs, plant, venue);
        fresh.setArrivalsWanted(arrivalsWanted);
        return fresh;
    }

    void show(Run fresh) {
        run.close();
        run = fresh;
        venue.journal().shown(run.number);
        subscriptionsChanged();
        drivers.forEach(Driver::runReplaced);
    }

    void leave(Driver driver) {
        drivers.remove(driver);
        subscriptionsChanged();
    }
}
