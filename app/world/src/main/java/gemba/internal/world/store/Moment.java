package gemba.internal.world.store;

/** A place in the order of changes: by time, then by arrival. */
public record Moment(double time, long arrival) implements Comparable<Moment> {
    public static final Moment SET_UP = new Moment(Double.NEGATIVE_INFINITY, 0);
    public static final Moment NEVER = after(Double.POSITIVE_INFINITY);

    /** Later than every change at this time. */
    public static Moment after(double time) {
        return new Moment(time, Long.MAX_VALUE);
    }

    /** Earlier than every change at this time. */
    public static Moment before(double time) {
        return new Moment(time, -1);
    }

    @Override
    public int compareTo(Moment other) {
        // Not Double.compare, which puts -0.0 before 0.0.
        return time < other.time ? -1 : time > other.time ? 1 : Long.compare(arrival, other.arrival);
    }
}
