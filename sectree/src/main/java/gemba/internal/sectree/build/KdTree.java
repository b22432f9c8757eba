package gemba.internal.sectree.build;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Centres that a flood takes out and may put back, or that are searched for neighbours. A point is known by its place in the tree's own order. */
public final class KdTree {
    private static final int LEAF = 12;

    private final int[] members;
    private final float[] points;
    private final float[] boxes;
    private final int[] present;
    private final boolean[] taken;

    /** Reorders {@code members}, and keeps them. */
    public KdTree(float[] centres, int[] members) {
        this.members = members;
        int nodes = 4 * Integer.highestOneBit(Math.max(1, members.length / LEAF));
        boxes = new float[6 * nodes];
        present = new int[nodes];
        taken = new boolean[members.length];
        build(centres, 1, 0, members.length);
        points = new float[3 * members.length];
        for (int i = 0; i < members.length; i++) {
            System.arraycopy(centres, 3 * members[i], points, 3 * i, 3);
        }
    }

    private void build(float[] centres, int node, int from, int to) {
        MedianSplit.bound(centres, members, from, to, boxes, 6 * node);
        present[node] = to - from;
        if (to - from > LEAF) {
            int middle = MedianSplit.halve(centres, members, from, to, MedianSplit.longestAxis(boxes, 6 * node));
            build(centres, 2 * node, from, middle);
            build(centres, 2 * node + 1, middle, to);
        }
    }

    int remaining() {
        return present[1];
    }

    boolean isTaken(int point) {
        return taken[point];
    }

    float longestSide() {
        int axis = MedianSplit.longestAxis(boxes, 6);
        return boxes[9 + axis] - boxes[6 + axis];
    }

    /** Moves every point within {@code radius} of {@code point}, itself included, to {@code into}. */
    void takeAround(int point, float radius, IntArrayList into) {
        int at = 3 * point;
        take(1, 0, members.length, points[at], points[at + 1], points[at + 2], radius * radius, into);
    }

    private int take(int node, int from, int to, float x, float y, float z, float squared, IntArrayList into) {
        if (present[node] == 0) {
            return 0;
        }
        if (squaredGap(node, x, y, z) > squared) {
            return 0;
        }
        int found = 0;
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            found = take(2 * node, from, middle, x, y, z, squared, into)
                    + take(2 * node + 1, middle, to, x, y, z, squared, into);
        } else {
            for (int i = from; i < to; i++) {
                float dx = points[3 * i] - x, dy = points[3 * i + 1] - y, dz = points[3 * i + 2] - z;
                if (!taken[i] && dx * dx + dy * dy + dz * dz <= squared) {
                    taken[i] = true;
                    into.add(i);
                    found++;
                }
            }
        }
        present[node] -= found;
        return found;
    }

    /** Fills the arrays with the members nearest to a point, itself first, and their squared distances. Threads may share it. */
    public void nearest(int point, int[] found, float[] squared) {
        Arrays.fill(squared, Float.POSITIVE_INFINITY);
        nearest(1, 0, members.length, 3 * point, found, squared);
    }

    private void nearest(int node, int from, int to, int at, int[] found, float[] squared) {
        float x = points[at], y = points[at + 1], z = points[at + 2];
        int last = squared.length - 1;
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            float lower = squaredGap(2 * node, x, y, z), upper = squaredGap(2 * node + 1, x, y, z);
            if (upper < lower && upper < squared[last]) {
                nearest(2 * node + 1, middle, to, at, found, squared);
            }
            if (lower < squared[last]) {
                nearest(2 * node, from, middle, at, found, squared);
            }
            if (upper >= lower && upper < squared[last]) {
                nearest(2 * node + 1, middle, to, at, found, squared);
            }
            return;
        }
        for (int i = from; i < to; i++) {
            float dx = points[3 * i] - x,
                    dy = points[3 * i + 1] - y,
                    dz = points[3 * i + 2] - z,
                    own = dx * dx + dy * dy + dz * dz;
            if (own < squared[last]) {
                int place = last;
                for (; place > 0 && squared[place - 1] > own; place--) {
                    squared[place] = squared[place - 1];
                    found[place] = found[place - 1];
                }
                squared[place] = own;
                found[place] = members[i];
            }
        }
    }

    private float squaredGap(int node, float x, float y, float z) {
        float gapX = gap(x, 6 * node), gapY = gap(y, 6 * node + 1), gapZ = gap(z, 6 * node + 2);
        return gapX * gapX + gapY * gapY + gapZ * gapZ;
    }

    private float gap(float value, int side) {
        return value < boxes[side] ? boxes[side] - value : value > boxes[side + 3] ? value - boxes[side + 3] : 0;
    }

    void putBack(int point) {
        taken[point] = false;
        int node = 1, from = 0, to = members.length;
        present[node]++;
        while (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            if (point < middle) {
                node = 2 * node;
                to = middle;
            } else {
                node = 2 * node + 1;
                from = middle;
            }
            present[node]++;
        }
    }
}
