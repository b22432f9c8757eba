package gemba.internal.world.compare;

import gemba.internal.world.plant.Colours;
import gemba.internal.world.replica.Details;
import gemba.internal.world.replica.ObjectState;
import gemba.internal.world.replica.Setting;
import gemba.internal.world.run.Disagreement;
import gemba.internal.world.run.Stage;
import gemba.internal.world.run.Track;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/**
 * Makes the objects to draw from one id's states in several runs. What the runs agree on is drawn once. Where they
 * differ, each version is drawn, and its significance rises.
 */
public final class Merger {
    /** Stands between an id and the run's name, in the id of a version that the run in focus does not have. */
    public static final String IN = " @ ";

    private static final double QUEUE_RADIUS = 3, TINT = 0.75;

    /** Once two runs part, every loose object may differ. Flags on all of them would point nowhere. */
    private static final int MOST_STRAYS_FLAGGED = 8;

    private final List<Track> tracks;
    private final Map<String, ObjectState> plant;
    private final Object signature;
    private final int focus;
    private final boolean sideBySide;
    private final Set<String> strays = new HashSet<>();

    Merger(Stage stage) {
        tracks = stage.shown();
        focus = tracks.indexOf(stage.focus());
        sideBySide = stage.compare() == Stage.Compare.SIDE;
        plant = stage.plant().objects();
        signature = List.of(tracks, tracks.stream().map(Track::name).toList(), focus, sideBySide);
    }

    /** Differs whenever the same states would be merged differently. */
    Object signature() {
        return signature;
    }

    /** There is one state for each run, null where it lacks the object. */
    List<ObjectState> merge(String id, List<@Nullable ObjectState> states, double time) {
        if (states.size() == 1) {
            return Disagreement.presentOf(states);
        }
        List<ObjectState> present = Disagreement.presentOf(states);
        ObjectState lead = states.get(focus) != null || present.isEmpty() ? states.get(focus) : present.get(0);
        strays.remove(id);
        if (id.equals(ObjectState.RUN)) {
            var runs = new Setting.Runs(
                    tracks.stream().map(Track::name).toList(),
                    tracks.stream().map(Track::colour).toList(),
                    sideBySide);
            return List.of(with(lead != null ? lead : ObjectState.place(id, new Vector3d()), id, 0, List.of(runs)));
        }
        if (lead == null || (lead.isOwn() && !sideBySide) || states.stream().allMatch(lead::equals)) {
            return lead == null ? List.of() : List.of(lead);
        }
        double significance = Disagreement.forState(present);
        if (significance < Disagreement.FOR_POSITION
                && (isFixture(id)
                        || (strays.size() < MOST_STRAYS_FLAGGED
                                && lead.details().carrier() == null))
                && Disagreement.areApart(present, time)) {
            significance = Disagreement.FOR_POSITION;
            if (!isFixture(id)) {
                strays.add(id);
            }
        }
        return versions(id, states, significance, findings(states));
    }

    private boolean isFixture(String id) {
        return plant.containsKey(id);
    }

    private List<ObjectState> versions(
            String id, List<@Nullable ObjectState> states, double significance, List<Setting> findings) {
        List<ObjectState> versions = new ArrayList<>();
        int everyRun = (1 << states.size()) - 1, done = 0;
        for (int turn = 0; turn < states.size(); turn++) {
            int run = (focus + turn) % states.size(), alike = 0;
            ObjectState state = states.get(run);
            if (state == null || (done & 1 << run) != 0) {
                continue;
            }
            for (int other = 0; other < states.size(); other++) {
                alike |= (sideBySide ? state.equals(states.get(other)) : looksAlike(state, states.get(other)))
                        ? 1 << other
                        : 0;
            }
            done |= alike;
            List<Setting> more = new ArrayList<>(findings);
            if (sideBySide) {
                more.add(new Setting.InRuns(alike));
            } else if (alike != everyRun) {
                more.add(new Setting.Tint(Colours.withShare(tracks.get(run).colour(), TINT)));
            }
            versions.add(
                    with(state, run == focus ? id : id + IN + tracks.get(run).name(), significance, more));
        }
        return versions;
    }

    /** What differs, as figures that the user reads on the object. */
    private List<Setting> findings(List<@Nullable ObjectState> states) {
        List<ObjectState> present = Disagreement.presentOf(states);
        boolean status = Disagreement.statusesDiffer(present), queue = Disagreement.spreadOfQueue(present) > 0;
        List<Setting> findings = new ArrayList<>();
        for (int run = 0; run < states.size() && (status || queue); run++) {
            ObjectState state = states.get(run);
            if (state != null) {
                String value = status
                        ? Disagreement.statusOf(state)
                        : Integer.toString(state.details().holds());
                findings.add(new Setting.Figure(
                        (status ? "status in " : "holds in ") + tracks.get(run).name(),
                        value.isEmpty() ? "none" : value,
                        "",
                        false,
                        null,
                        null));
            }
        }
        return findings;
    }

    private static ObjectState with(ObjectState state, String id, double significance, List<Setting> more) {
        Details old = state.details();
        boolean rises = significance > state.significance();
        List<Setting> settings = new ArrayList<>(more);
        if (rises && state.model().isNothing()) {
            settings.add(new Setting.Flag(significance, 0, Double.POSITIVE_INFINITY, QUEUE_RADIUS));
        }
        // The first of a kind counts.
        old.settings().stream()
                .filter(setting -> !(rises && setting instanceof Setting.Flag))
                .forEach(settings::add);
        return new ObjectState(
                id,
                state.model(),
                state.scale(),
                state.travel(),
                state.turn(),
                Math.max(significance, state.significance()),
                state.dynamic(),
                new Details(List.copyOf(settings), old.holder(), old.carrier(), old.holds(), old.limbs()));
    }

    private static boolean looksAlike(ObjectState one, @Nullable ObjectState other) {
        return other != null
                && one.placement().equals(other.placement())
                && one.model().equals(other.model())
                && one.scale().equals(other.scale())
                && one.details().isVisible() == other.details().isVisible();
    }
}
