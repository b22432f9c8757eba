package gemba.internal.world.analysis;

import gemba.internal.world.plant.ModelSource;
import gemba.internal.world.replica.ObjectState;
import gemba.internal.world.replica.Setting;
import gemba.internal.world.timeline.Sweep;
import gemba.internal.world.timeline.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One pass through a run from a warm-up time. What an object was at that time counts from then on. */
public final class Census implements AutoCloseable {
    static final int MOST_COUNTED = 10_000;
    private static final int MOST_STATUSES = 64, BINS_A_RATE = 4;

    /** What is summed for one object, and up to when. */
    private static final class Account {
        final Map<String, Findings.Spell> spells = new LinkedHashMap<>();

        @Nullable
        Bins length;

        double since, held, seconds;
        int most;
    }

    private static final class Exits {
        final Bins times;
        long count;

        Exits(double from) {
            times = new Bins(from);
        }
    }

    private final Timeline timeline;
    private final double from;
    private final Sweep sweep;
    private final Traffic traffic = new Traffic();
    private final Map<String, Account> accounts = new LinkedHashMap<>();
    private final Map<String, Double> drivingSince = new HashMap<>();
    private final Map<String, Exits> exits = new LinkedHashMap<>();
    private final Function<ModelSource, String> names;
    private boolean omitted;

    public Census(Timeline timeline, double from, Function<ModelSource, String> names) {
        this.timeline = timeline;
        this.from = from;
        this.names = names;
        sweep = new Sweep(timeline, from);
    }

    /** As {@link Sweep#advance}. */
    public boolean advance(double to, long deadline) {
        return sweep.advance(to, deadline, this::changed);
    }

    public boolean isOf(Timeline other, double warmUp) {
        return timeline.equals(other) && from == warmUp;
    }

    public boolean isStale() {
        return sweep.isStale();
    }

    public double reached() {
        return sweep.reached();
    }

    /** As far as it has got. */
    public Findings findings() {
        double until = sweep.reached();
        List.copyOf(drivingSince.keySet()).forEach(id -> drive(id, until, sweep.stateOf(id), sweep.stateOf(id)));
        List<Findings.Station> stations = new ArrayList<>();
        List<Findings.Waiting> queues = new ArrayList<>();
        accounts.forEach((id, account) -> {
            settle(account, sweep.stateOf(id), until);
            double seconds = account.spells.values().stream()
                    .mapToDouble(Findings.Spell::seconds)
                    .sum();
            if (seconds > 0) {
                Comparator<Findings.Spell> order =
                        Comparator.comparing(spell -> Activity.of(spell.status().name()));
                stations.add(new Findings.Station(
                        id,
                        account.spells.values().stream()
                                .sorted(order.thenComparing(
                                        spell -> spell.status().name()))
                                .toList(),
                        seconds));
            }
            if (account.length != null && account.seconds > 0) {
                queues.add(new Findings.Waiting(
                        id, account.held / account.seconds, account.most, account.length.means(until, 1, 1)));
            }
        });
        Map<String, Double> waiting = new HashMap<>();
        stations.forEach(station -> waiting.put(station.id(), station.share(Activity.WAITING)));
        stations.sort(Comparator.comparingDouble(station -> waiting.getOrDefault(station.id(), 1.0)));
        queues.sort(Comparator.comparingDouble(queue -> -queue.mean()));
        List<Findings.Output> outputs = new ArrayList<>();
        exits.forEach((model, left) -> outputs.add(new Findings.Output(
                model,
                left.count,
                3600 * left.count / Math.max(until - from, 1e-9),
                left.times.means(until, BINS_A_RATE, 3600))));
        outputs.sort(Comparator.comparingLong(output -> -output.count()));
        return new Findings(
                from, until, List.copyOf(stations), List.copyOf(queues), List.copyOf(outputs), traffic.map(), omitted);
    }

    @Override
    public void close() {
        sweep.close();
    }

    private void changed(String id, double time, @Nullable ObjectState before, @Nullable ObjectState after) {
        if (id.startsWith(ObjectState.OWN)) {
            return;
        }
        drive(id, time, before, after);
        Account account = accounts.get(id);
        if (account != null) {
            settle(account, before, time);
        } else if (after != null
                && (after.details().status() != null || after.details().holder() != null)
                && hasRoom(accounts)) {
            account = new Account();
            account.since = time;
            accounts.put(id, account);
        }
        if (after == null) {
            // Parts with a status come and go without end, and would crowd out the stations.
            accounts.remove(id);
            ObjectState last = before != null ? before : timeline.birthOf(id, Math.nextDown(time));
            if (last != null && !last.model().isNothing()) {
                leave(names.apply(last.model()), time);
            }
        }
    }

    private void leave(String model, double time) {
        if (exits.containsKey(model) || hasRoom(exits)) {
            Exits left = exits.computeIfAbsent(model, unused -> new Exits(from));
            left.count++;
            left.times.count(time);
        }
    }

    private boolean hasRoom(Map<String, ?> counted) {
        omitted |= counted.size() >= MOST_COUNTED;
        return counted.size() < MOST_COUNTED;
    }

    private void drive(String id, double time, @Nullable ObjectState before, @Nullable ObjectState after) {
        Double since = drivingSince.remove(id);
        if (since != null && before != null) {
            traffic.add(before.travel(), since, time);
        }
        if (after != null && after.travel().end() > time && Traffic.drives(after, sweep::stateOf)) {
            drivingSince.put(id, time);
        }
    }

    private void settle(Account account, @Nullable ObjectState state, double time) {
        double seconds = time - account.since;
        Setting.Status status = state == null ? null : state.details().status();
        if (status != null
                && seconds > 0
                && (account.spells.size() < MOST_STATUSES || account.spells.containsKey(status.name()))) {
            account.spells.merge(
                    status.name(),
                    new Findings.Spell(status, seconds),
                    (old, more) -> new Findings.Spell(status, old.seconds() + seconds));
        }
        if (state != null && state.details().holder() != null && seconds > 0) {
            int holds = state.details().holds();
            account.length = account.length == null ? new Bins(from) : account.length;
            account.length.hold(holds, account.since, time);
            account.held += holds * seconds;
            account.seconds += seconds;
            account.most = Math.max(account.most, holds);
        }
        account.since = time;
    }
}
