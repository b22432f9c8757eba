package gemba.internal.sectree.build;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A far object's selection depends on its budget alone, so it is made beforehand: each step's selection is a prefix
 * of one order, and far objects with the same step share one instanced draw.
 *
 * @param order every triangle once
 * @param steps the lengths of the prefixes, ascending, the last being all triangles
 */
public record FarOrder(int[] order, int[] steps) {
    private static final int[] ALL_STEPS = steps(Integer.MAX_VALUE);

    /** They depend on the number of triangles alone, so a budget can be rounded with no tree at hand. */
    public static int[] steps(int total) {
        IntArrayList steps = new IntArrayList();
        for (int size = 0; size < total; steps.add(size)) {
            size = (int) Math.min(total, Math.max(size + 1L, size * 6L / 5));
        }
        return steps.toIntArray();
    }

    public static FarOrder of(SecTree tree) {
        int total = tree.order().length;
        int[] order = new int[total];
        boolean[] placed = new boolean[total];
        int[] steps = steps(total);
        TreeWalk walk = new TreeWalk();
        int size = 0;
        for (int step : steps) {
            int start = size;
            walk.selectFromAfar(tree, step);
            // Rounding can drop a triangle that a smaller budget held. It keeps its place, and the step its length.
            for (int range = 0; range < walk.rangeCount(); range++) {
                for (int i = walk.first(range); i < walk.first(range) + walk.count(range) && size < step; i++) {
                    if (!placed[i]) {
                        placed[i] = true;
                        order[size++] = tree.order()[i];
                    }
                }
            }
            // A baked mesh is in vertex-cache order, so ascending triangles keep what they can of that.
            Arrays.sort(order, start, size);
        }
        return new FarOrder(order, steps);
    }

    /** The longest step within the budget, or 0. */
    public static int stepWithin(int total, long budget) {
        if (budget >= total) {
            return total;
        }
        int found = Arrays.binarySearch(ALL_STEPS, (int) budget);
        return found >= 0 ? ALL_STEPS[found] : found == -1 ? 0 : ALL_STEPS[-found - 2];
    }
}
