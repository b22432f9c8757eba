package gemba.internal.world.timeline;

import gemba.internal.world.store.Bytes;
import gemba.internal.world.store.Moment;
import gemba.internal.world.store.PagedMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the outcome of every step true. A step is stored as its outcome, so that a query needs no replay, then its
 * rule, then the addresses of its consequences.
 */
final class Steps {
    interface Listener {
        void changed(String id, long lane, Moment moment, @Nullable Record outcome);
    }

    /** A step to work out. It keeps its stored rule unless it gets another, or is to go. */
    private record Due(Ledger.Address address, @Nullable Rule rule, boolean withdrawn) {}

    private final Ledger ledger;
    private final Listener listener;
    private final TreeMap<Moment, Due> stale = new TreeMap<>();

    /** A late change can move a consequence to another object. The old one goes before the new one comes. */
    private final ArrayDeque<Map.Entry<Moment, Due>> withdrawals = new ArrayDeque<>();

    private final Bytes value = new Bytes();

    Steps(Ledger ledger, Listener listener) {
        this.ledger = ledger;
        this.listener = listener;
    }

    void add(String id, Moment moment, Rule rule) {
        stale.put(moment, new Due(new Ledger.Address(id, rule.lane()), rule, false));
        settle();
    }

    void lifeChanged(String id, PagedMap history, Moment moment) {
        for (long lane = Lane.PLACE;
                lane < Lane.READERS;
                lane = lane < Lane.CONTENTS ? lane + 1 : history.laneAfter(Math.max(lane, Lane.JOINTS - 1))) {
            markAfter(id, history, lane, moment);
        }
        settle();
    }

    /** A step depends only on earlier ones, so going through the stale ones in order visits each once. */
    private void settle() {
        try {
            while (!stale.isEmpty() || !withdrawals.isEmpty()) {
                Map.Entry<Moment, Due> next = withdrawals.isEmpty() ? stale.pollFirstEntry() : withdrawals.remove();
                refresh(next.getKey(), next.getValue());
            }
        } finally {
            stale.clear();
            withdrawals.clear();
        }
    }

    private void refresh(Moment moment, Due due) {
        String id = due.address().id();
        long lane = due.address().lane();
        PagedMap history = ledger.historyToChange(id);
        PagedMap.Entry old = history.get(lane, moment);
        Rule rule = due.rule();
        Bytes oldOutcome = null;
        List<?> oldConsequences = List.of();
        if (old != null) {
            Bytes stored = old.value();
            int start = stored.start();
            ledger.codec.read(stored);
            oldOutcome = new Bytes(stored.array(), start, stored.start()).copy();
            Rule oldRule = ledger.codec.read(Rule.class, stored);
            rule = rule == null ? oldRule : rule;
            oldConsequences = ledger.codec.read(List.class, stored);
        }
        if (rule == null) {
            return;
        }
        Life self = due.withdrawn() ? null : ledger.life(id, moment);
        Scope scope = new Scope(ledger, moment, due.address());
        Record outcome = self == null ? null : rule.apply(scope, self);
        ledger.codec.write(outcome, value.clear());
        boolean differs = due.withdrawn() || oldOutcome == null || !oldOutcome.sameAs(value);
        ledger.codec.write(rule, value);
        ledger.codec.write(passOn(scope.consequences, oldConsequences, moment), value);
        ledger.put(history, lane, moment, Double.NEGATIVE_INFINITY, due.withdrawn() ? null : value);
        if (differs) {
            markAfter(id, history, lane, moment);
            listener.changed(id, lane, moment, outcome);
        }
    }

    /** Returns the consequences as they are stored: for each its offset, then its address. */
    private List<Object> passOn(List<Scope.Consequence> consequences, List<?> old, Moment cause) {
        List<Object> stored = new ArrayList<>(2 * consequences.size());
        for (Scope.Consequence next : consequences) {
            var address = new Ledger.Address(next.id(), next.rule().lane());
            stale.put(new Moment(cause.time(), cause.arrival() + next.offset()), new Due(address, next.rule(), false));
            stored.add(next.offset());
            stored.add(address);
        }
        for (int i = 0; i < old.size(); i += 2) {
            if (Collections.indexOfSubList(stored, old.subList(i, i + 2)) < 0) {
                Moment moment = new Moment(cause.time(), cause.arrival() + (Integer) old.get(i));
                withdrawals.add(Map.entry(moment, new Due((Ledger.Address) old.get(i + 1), null, true)));
            }
        }
        return stored;
    }

    /** Marks the lane's next step, and those that read the lane before it. */
    private void markAfter(String id, PagedMap history, long lane, Moment moment) {
        PagedMap.Entry next = history.after(lane, moment);
        Moment until = next == null ? Moment.NEVER : next.moment();
        if (next != null) {
            mark(until, new Ledger.Address(id, lane));
        }
        long readers = Lane.readersOf(lane);
        for (PagedMap.Entry reader = history.after(readers, moment);
                reader != null && reader.moment().compareTo(until) <= 0;
                reader = history.after(readers, reader.moment())) {
            mark(reader.moment(), ledger.read(Ledger.Address.class, reader));
        }
    }

    /** A reader may be left over from a consequence that has since gone to another object. */
    private void mark(Moment moment, Ledger.Address address) {
        if (!stale.containsKey(moment) && ledger.historyToChange(address.id()).get(address.lane(), moment) != null) {
            stale.put(moment, new Due(address, null, false));
        }
    }
}
