package gemba.internal.tables.events;

import gemba.internal.world.plant.ModelFacts;
import gemba.internal.world.plant.ModelSource;
import gemba.internal.world.replica.Setting;
import gemba.internal.world.run.Change;
import gemba.internal.world.run.StatusColours;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** The places of a log while it plays: who stands on each, and what it is doing. */
final class Stations {
    private static final int SIDE = 5;
    private static final double PITCH_X = 0.46, PITCH_Y = 0.36, PITCH_Z = 0.26;

    /** The spots of one layer, from the middle outwards. */
    private static final List<Vector3dc> SPOTS = IntStream.range(0, SIDE * SIDE)
            .<Vector3dc>mapToObj(i -> new Vector3d(
                    PITCH_X * (i % SIDE - SIDE / 2), PITCH_Y * Math.floorDiv(i - SIDE * (SIDE / 2), SIDE), 0))
            .sorted(Comparator.comparingDouble(Vector3dc::lengthSquared))
            .toList();

    private static final class Station {
        final BitSet spots = new BitSet();
        double top = Double.NaN;
        int working, blocked;
        String told = "", shown = "";
    }

    private final Site site;
    private final Station[] stations;
    private final Consumer<Change> out;
    private final StatusColours colours = new StatusColours();

    Stations(Site site, Consumer<Change> out) {
        this.site = site;
        this.out = out;
        stations = Stream.generate(Station::new).limit(site.places.length).toArray(Station[]::new);
    }

    /** Returns false while a model is still being read. */
    boolean measure(Function<ModelSource, @Nullable ModelFacts> facts) {
        boolean all = true;
        for (int place = 0; place < stations.length; place++) {
            ModelFacts known = facts.apply(site.places[place].model());
            all &= known != null;
            stations[place].top = known == null
                    ? Double.NaN
                    : known.max().z() * site.places[place].scale().z();
        }
        return all;
    }

    int takeSpot(int place) {
        int spot = stations[place].spots.nextClearBit(0);
        stations[place].spots.set(spot);
        return spot;
    }

    void freeSpot(int place, int spot) {
        stations[place].spots.clear(spot);
    }

    /** In the place's frame. */
    Vector3d positionOf(int place, int spot) {
        int layer = spot / SPOTS.size();
        return new Vector3d(SPOTS.get(spot % SPOTS.size())).add(0, 0, stations[place].top + PITCH_Z * layer);
    }

    /** Adds to the objects that it works on, and to those that are done and cannot leave. */
    void count(int place, int working, int blocked, double time) {
        stations[place].working += working;
        stations[place].blocked += blocked;
        show(place, time);
    }

    /** A status from the log overrules the one that follows from the objects. An empty one ends that. */
    void tell(int place, String status, double time) {
        stations[place].told = status;
        show(place, time);
    }

    void say(String id, String status, double time) {
        out.accept(new Change.Say(id, time, new Setting.Status(status, colours.of(status, 0))));
    }

    private void show(int place, double time) {
        Station station = stations[place];
        String status = !station.told.isEmpty()
                ? station.told
                : station.working > 0 ? "working" : station.blocked > 0 ? "blocked" : "idle";
        if (!status.equals(station.shown)) {
            station.shown = status;
            say(site.places[place].id(), status, time);
        }
    }
}
