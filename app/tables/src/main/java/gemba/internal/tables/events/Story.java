package gemba.internal.tables.events;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The events of one run in the order of time, each linked to the next of its object. Times are seconds. */
final class Story {
    static final int NONE = Names.NONE;

    final Events events;
    final String name;

    /** Subtracted from dates, so that the log begins at 0. */
    final double origin;

    /** How many objects went from one place to another: see {@link #flow}. */
    final Long2IntOpenHashMap flows = new Long2IntOpenHashMap();

    /** The places that work, and those where somebody has to wait. */
    final BitSet working = new BitSet(), queued = new BitSet();

    private final int[] order, next;
    private final Verb[] verbs;
    private final BitSet aboutPlace = new BitSet();

    /** {@code isFixed} tells the names of a layout's objects. */
    Story(Events events, int run, Predicate<String> isFixed) {
        this.events = events;
        name = events.runs.text(run);
        origin = Objects.equals(events.dated, true)
                ? events.time.doubleStream().min().orElse(0)
                : 0;
        order = IntStream.range(0, events.size())
                .filter(row -> events.run.getInt(row) == run)
                .toArray();
        double[] times = events.time.elements();
        // Spans may be listed in any order. One that ends as another begins must end first, unless it began just then.
        int ends = events.words.find("end");
        IntPredicate early = row -> events.spans && events.word.getInt(row) == ends && times[row - 1] < times[row];
        IntArrays.stableSort(
                order,
                (a, b) -> times[a] != times[b]
                        ? Double.compare(times[a], times[b])
                        : Boolean.compare(early.test(b), early.test(a)));
        Verb[] byWord = IntStream.range(NONE, events.words.size())
                .mapToObj(word -> Verb.of(events.words.text(word)))
                .toArray(Verb[]::new);
        verbs = new Verb[order.length];
        Arrays.setAll(verbs, i -> byWord[events.word.getInt(order[i]) + 1]);
        next = new int[order.length];
        link(isFixed);
    }

    static long flow(int from, int to) {
        return (long) from << 32 | to;
    }

    int size() {
        return order.length;
    }

    double time(int event) {
        return events.time.getDouble(order[event]) - origin;
    }

    int object(int event) {
        return events.object.getInt(order[event]);
    }

    int place(int event) {
        return events.place.getInt(order[event]);
    }

    String word(int event) {
        return events.words.text(events.word.getInt(order[event]));
    }

    Verb verb(int event) {
        return verbs[event];
    }

    /** Whether it tells of a place's own state, such as a breakdown. */
    boolean isAboutPlace(int event) {
        return aboutPlace.get(event);
    }

    /** The object's next event, or {@link #NONE}. */
    int next(int event) {
        return next[event];
    }

    private void link(Predicate<String> isFixed) {
        int[] latest = new int[events.objects.size()],
                where = new int[events.objects.size()],
                arrival = new int[events.objects.size()];
        Arrays.fill(latest, NONE);
        Arrays.fill(where, NONE);
        Arrays.fill(next, NONE);
        for (int event = 0; event < order.length; event++) {
            int who = object(event), at = place(event);
            Verb verb = verbs[event];
            boolean trouble = verb == Verb.BREAKS || verb == Verb.RECOVERS;
            if (who == NONE
                    || (trouble && at != NONE)
                    || (at == NONE
                            && where[who] == NONE
                            && (events.places.find(events.objects.text(who)) != NONE
                                    || isFixed.test(events.objects.text(who))))) {
                aboutPlace.set(event);
                continue;
            }
            if (latest[who] != NONE) {
                next[latest[who]] = event;
            }
            if (at != NONE && at != where[who]) {
                if (where[who] != NONE) {
                    flows.addTo(flow(where[who], at), 1);
                }
                where[who] = at;
                arrival[who] = event;
            }
            if (at != NONE && verb == Verb.STARTS) {
                working.set(at);
                boolean cameEarlier = arrival[who] != event
                        && latest[who] != NONE
                        && time(latest[who]) < time(event)
                        && verbs[latest[who]] != Verb.ENDS;
                if (cameEarlier
                        || (latest[who] != NONE
                                && verbs[latest[who]] == Verb.ENDS
                                && time(latest[who]) < time(event))) {
                    queued.set(at);
                }
            } else if (at != NONE && verb == Verb.WAITS) {
                queued.set(at);
            }
            latest[who] = event;
            where[who] = verb == Verb.GOES ? NONE : where[who];
        }
    }
}
