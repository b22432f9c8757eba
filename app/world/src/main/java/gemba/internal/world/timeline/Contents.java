package gemba.internal.world.timeline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The tickets of what an object holds. A queue of any length is one range, so a step costs a few bytes, and those who
 * wait need no step of their own when the line moves up.
 *
 * @param ranges rising pairs: a first ticket, and the one after the last
 * @param height how deep its contents nest, as far as was known when they came
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and compared only as bytes.
record Contents(int[] ranges, int height, Lineup lineup) {
    static final Contents EMPTY = new Contents(new int[0], 0, Lineup.NONE);
    static final int NO_TICKET = Integer.MAX_VALUE;

    int size() {
        return count(Integer.MIN_VALUE, NO_TICKET);
    }

    /** How many tickets there are from one up to, and without, another. */
    int count(int from, int to) {
        int count = 0;
        for (int i = 0; i < ranges.length && ranges[i] < to; i += 2) {
            count += ranges[i + 1] > from ? Math.min(to, ranges[i + 1]) - Math.max(from, ranges[i]) : 0;
        }
        return count;
    }

    boolean has(int ticket) {
        return firstFrom(ticket) == ticket;
    }

    int firstFrom(int ticket) {
        for (int i = 0; i < ranges.length; i += 2) {
            if (ranges[i + 1] > ticket) {
                return Math.max(ticket, ranges[i]);
            }
        }
        return NO_TICKET;
    }

    /** The ticket at the end of the line. */
    int last() {
        return ranges.length == 0 ? 0 : Math.max(0, ranges[ranges.length - 1]);
    }

    /** A ticket that takes no slot. */
    int spare() {
        return ranges.length == 0 ? -1 : Math.min(0, ranges[0]) - 1;
    }

    int lowestFree() {
        for (int i = 0; i < ranges.length; i += 2) {
            if (ranges[i] <= 0 && ranges[i + 1] > 0) {
                return ranges[i + 1];
            }
        }
        return 0;
    }

    Contents with(int ticket, int heightOfIt) {
        return new Contents(has(ticket) ? ranges : flipped(ticket), Math.max(height, heightOfIt + 1), lineup);
    }

    Contents with(Lineup other) {
        return new Contents(ranges, height, other);
    }

    Contents without(int ticket) {
        int[] left = has(ticket) ? flipped(ticket) : ranges;
        return left.length == 0 ? EMPTY : new Contents(left, height, lineup);
    }

    private int[] flipped(int ticket) {
        IntArrayList bounds = new IntArrayList(ranges);
        for (int bound = ticket + 1; bound >= ticket; bound--) {
            int at = Arrays.binarySearch(ranges, bound);
            if (at >= 0) {
                bounds.removeInt(at);
            } else {
                bounds.add(-at - 1, bound);
            }
        }
        return bounds.toIntArray();
    }
}
