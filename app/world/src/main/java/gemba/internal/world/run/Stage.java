package gemba.internal.world.run;

import gemba.internal.protocol.Receiver;
import gemba.internal.protocol.Reply;
import gemba.internal.schemas.ErrorCode;
import gemba.internal.schemas.Refusal;
import gemba.internal.world.BadInputException;
import gemba.internal.world.plant.Plant;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The runs on show, and the connections that drive them. One thread at a time. */
public final class Stage implements Receiver.Factory, AutoCloseable {
    public static final int MOST_RUNS = 16;

    /** The first eight are from Tol, "Colour Schemes", and differ for colour-blind people too. */
    private static final int[] COLOURS = {
        0x0077BB, 0xEE7733, 0x009988, 0xEE3377, 0x33BBEE, 0xCC3311, 0x999933, 0x882255,
        0x332288, 0xDDCC77, 0x117733, 0xCC6677, 0x88CCEE, 0xAA4499, 0x44AA99, 0x555555
    };

    /** How several runs are shown. */
    public enum Compare {
        OVERLAY,
        SIDE,
        OFF
    }

    /** A run that needs no simulator, and the plant that it plays in. */
    public record Entry(String name, Plant plant, Script script) {}

    final Venue venue;
    private final Plant plant;
    private final List<Driver> drivers = new ArrayList<>();
    private final List<Track> tracks = new ArrayList<>();
    private Track newest, focus;
    private Compare compare = Compare.OVERLAY;
    private int runs;
    private long beginnings;
    private boolean arrivalsWanted;
    private double playhead;

    /** Starts with a run in which nothing has happened. */
    public Stage(Plant plant, Venue venue) {
        this.plant = plant;
        this.venue = venue;
        newest = new Track("", plant, 0xFF000000 | COLOURS[0], new Run(0, plant, venue));
        focus = newest;
        tracks.add(newest);
    }

    @Override
    public Receiver open(Receiver.Peer peer) {
        Driver driver = new Driver(this, peer);
        drivers.add(driver);
        return driver;
    }

    /** Messages wait until {@link #loadMore} has taken in all of it. */
    public void load(Script whole) {
        newest.script = whole;
        newest.untouched = false;
    }

    /** The first is in focus. */
    public void load(List<Entry> entries) {
        for (Entry entry : entries.subList(0, Math.min(entries.size(), MOST_RUNS))) {
            Track track = add(entry.name(), entry.plant(), new Run(++runs, entry.plant(), venue));
            track.script = entry.script();
        }
        focus = tracks.get(0);
        newest = focus;
    }

    /** Returns whether there is still more. After an error the run stays as far as it got. */
    public boolean loadMore() throws BadInputException {
        Track behind = tracks.stream()
                .filter(track -> track.script != null)
                .min(Comparator.comparingDouble(track -> track.run.latest()))
                .orElse(focus);
        Script loading = behind.script;
        behind.script = null;
        try {
            behind.script = loading != null && loading.advance(behind.run) ? loading : null;
        } finally {
            if (loading != null && behind.script == null) {
                behind.run.finish();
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
        for (int i = 0; i < tracks.size(); i++) {
            if (tracks.get(i).script != null) {
                return true;
            }
        }
        return false;
    }

    public Plant plant() {
        return plant;
    }

    /** The run in focus: the newest, unless the user has chosen another. */
    public Run run() {
        return focus.run;
    }

    public Track focus() {
        return focus;
    }

    public void setFocus(Track track) {
        focus = tracks.contains(track) ? track : focus;
    }

    /** Oldest first. */
    public List<Track> tracks() {
        return Collections.unmodifiableList(tracks);
    }

    /** Those that the picture has. */
    public List<Track> shown() {
        return compare == Compare.OFF ? List.of(focus) : List.copyOf(tracks);
    }

    public @Nullable Track find(String name) {
        return tracks.stream()
                .filter(track -> track.name.equals(name) || track.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    public Compare compare() {
        return compare;
    }

    public void setCompare(Compare how) {
        compare = how;
    }

    /** Returns false for the only run, and for one that a simulator is still sending. */
    public boolean remove(Track track) {
        if (tracks.size() == 1 || hasSender(track, null) || !tracks.remove(track)) {
            return false;
        }
        track.run.close();
        shareCache();
        newest = newest.equals(track) ? tracks.get(tracks.size() - 1) : newest;
        focus = focus.equals(track) ? newest : focus;
        drivers.forEach(driver -> driver.trackRemoved(track));
        return true;
    }

    /** A topic that has gone quiet does not count. */
    public int connections() {
        return (int) drivers.stream().filter(Driver::isPresent).count();
    }

    /** Whether any run has stated a time. */
    public boolean isTimed() {
        return timed().findAny().isPresent();
    }

    public double first() {
        return timed().mapToDouble(track -> track.run.first()).min().orElse(0);
    }

    /**
     * How far the runs can be played. While simulators are at work, that is as far as all of them have come, so the runs
     * are seen at one time. A sender may be waiting to hear of an arrival, so those are played too.
     */
    public double playableUntil() {
        if (!isTimed()) {
            return tracks.stream()
                    .mapToDouble(track -> track.run.latest())
                    .max()
                    .orElse(0);
        }
        return timed().filter(
                        track -> track.script != null || drivers.stream().anyMatch(driver -> driver.isAtWorkOn(track)))
                .mapToDouble(this::reachOf)
                .min()
                .orElseGet(() -> timed().mapToDouble(this::reachOf).max().orElseThrow());
    }

    /** When all runs have come to rest. */
    public double end() {
        return tracks.stream().mapToDouble(track -> track.run.end()).max().orElseThrow();
    }

    /** Tells of the arrivals up to the playhead, and lets senders in lock-step come as far. */
    public void playedTo(double time) {
        playhead = time;
        for (Track track : tracks) {
            track.played = track.run.timeline();
            track.played.arrivals().deliver(time, (id, at) -> tell(track, new Happening.Arrived(id, at)));
        }
    }

    public double playhead() {
        return playhead;
    }

    /** Tells the subscribers of the run in focus, or for playback those of all runs. */
    public void tell(Happening happening) {
        (happening instanceof Happening.Played ? tracks : List.of(focus)).forEach(track -> tell(track, happening));
    }

    /** Returns whether a simulator of that run has subscribed to it. */
    public boolean tell(Track track, Happening happening) {
        boolean heard = false;
        for (Driver driver : drivers) {
            heard |= driver.track().equals(track) && driver.tell(happening);
        }
        return heard;
    }

    /** Applies what the user did in the viewer to the run in focus, and records it. */
    public void change(List<Change> changes) throws Refusal {
        change(focus, changes);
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
        tracks.forEach(track -> track.run.close());
    }

    void change(Track track, List<Change> changes) throws Refusal {
        Run run = track.run;
        run.transact(false, false, () -> {
            run.reach(null);
            changes.forEach(run::apply);
            return Reply.OK;
        });
        run.router.revise(unused -> {});
    }

    /** Where a connection goes that names no run. */
    Track newest() {
        return newest;
    }

    /** Changes when playback is to start over. It does not while another simulator is at work. */
    long beginnings() {
        return beginnings;
    }

    boolean isAheadOfPlayback(Track track, double time) {
        return track.run.isTimed()
                && time > track.run.latest()
                && (!track.run.timeline().equals(track.played) || time > playhead);
    }

    boolean isAwaited() {
        return drivers.stream().anyMatch(Driver::awaitsPlayback);
    }

    void subscriptionsChanged() {
        arrivalsWanted = drivers.stream().anyMatch(Driver::wantsArrivals);
        tracks.forEach(track -> track.run.setArrivalsWanted(arrivalsWanted));
    }

    Run freshRun() {
        Run fresh = new Run(++runs, plant, venue);
        fresh.setArrivalsWanted(arrivalsWanted);
        return fresh;
    }

    /**
     * The track that a run of this name replaces, or null if it gets one of its own. A run with no name takes the
     * newest track, and gives its own up, unless another simulator is sending there.
     */
    @Nullable
    Track trackFor(String name, Driver asker) throws Refusal {
        Track same = tracks.stream()
                .filter(track -> track.name.equals(name))
                .findFirst()
                .orElse(null);
        if (same != null || ((name.isEmpty() || newest.name.isEmpty()) && !hasSender(newest, asker))) {
            return same != null ? same : newest;
        }
        if (tracks.size() >= MOST_RUNS && tracks.stream().allMatch(track -> hasSender(track, null))) {
            throw new Refusal(
                    ErrorCode.RUN_FULL,
                    "The viewer shows at most " + MOST_RUNS + " runs, and all of them are still being sent.");
        }
        return null;
    }

    /** Returns the run's track. With too many, the oldest that nobody sends to goes. */
    Track show(@Nullable Track replaced, String name, Run fresh, Driver sender) {
        Track track = replaced != null ? replaced : add(name, plant, fresh);
        if (replaced != null) {
            Notes.carryOver(replaced.run, fresh, plant);
            replaced.run.close();
        }
        track.run = fresh;
        track.name = name;
        track.untouched = false;
        boolean alone = tracks.stream().noneMatch(other -> !other.equals(track) && hasSender(other, sender));
        beginnings += alone ? 1 : 0;
        newest = track;
        focus = alone ? track : focus;
        venue.journal().shown(fresh.number);
        subscriptionsChanged();
        drivers.forEach(driver -> driver.runReplaced(track));
        return track;
    }

    void leave(Driver driver) {
        drivers.remove(driver);
        subscriptionsChanged();
    }

    private Track add(String name, Plant own, Run run) {
        if (tracks.size() >= MOST_RUNS) {
            tracks.stream().filter(track -> !hasSender(track, null)).findFirst().ifPresent(this::remove);
        }
        if (tracks.size() == 1 && tracks.get(0).untouched) {
            tracks.remove(0).run.close();
        }
        int colour = IntStream.of(COLOURS)
                .map(rgb -> 0xFF000000 | rgb)
                .filter(free -> tracks.stream().noneMatch(track -> track.colour == free))
                .findFirst()
                .orElseThrow();
        Track track = new Track(name, own, colour, run);
        track.untouched = false;
        tracks.add(track);
        shareCache();
        return track;
    }

    /** A run that is neither sent to nor shown would never give back what is now another's part. */
    private void shareCache() {
        venue.spooling().shareAmong(tracks.size());
        tracks.forEach(track -> track.run.timeline().spoolIfPossible());
    }

    private boolean hasSender(Track track, @Nullable Driver except) {
        return drivers.stream().anyMatch(driver -> !driver.equals(except) && driver.isSenderOf(track));
    }

    private Stream<Track> timed() {
        return tracks.stream().filter(track -> track.run.isTimed());
    }

    private double reachOf(Track track) {
        Run run = track.run;
        if (track.script == null && !hasSender(track, null)) {
            return run.end();
        }
        return arrivalsWanted ? Math.max(run.latest(), run.timeline().arrivals().horizon()) : run.latest();
    }
}
