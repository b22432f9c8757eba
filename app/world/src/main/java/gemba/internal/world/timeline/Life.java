package gemba.internal.world.timeline;

import gemba.internal.world.replica.ObjectState;
import gemba.internal.world.store.Moment;
import gemba.internal.world.store.PagedMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An object that exists at a scope's moment. */
public final class Life {
    final String id;
    final Moment born;

    /** Null for an object of the plant that has never changed. */
    final @Nullable PagedMap history;

    private final Ledger ledger;
    private @Nullable ObjectState birth;

    Life(Ledger ledger, String id, @Nullable PagedMap history, Moment born, @Nullable ObjectState birth) {
        this.ledger = ledger;
        this.id = id;
        this.history = history;
        this.born = born;
        this.birth = birth;
    }

    ObjectState birth() {
        if (birth == null) {
            birth = ledger.read(
                    ObjectState.class,
                    Objects.requireNonNull(Objects.requireNonNull(history).get(Lane.LIFE, born)));
        }
        return birth;
    }

    /** The outcome of the lane's last step in this life. */
    <T> @Nullable T latest(long lane, Moment before, Class<T> type) {
        PagedMap.Entry entry = history == null ? null : history.before(lane, before);
        return entry == null || entry.moment().compareTo(born) < 0 ? null : ledger.readOrNull(type, entry);
    }

    /** The first lane after this one that has a step, or {@link Lane#READERS}. */
    long laneAfter(long lane) {
        return history == null ? Lane.READERS : Math.min(Lane.READERS, history.laneAfter(lane));
    }
}
