package gemba.internal.sectree.select;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A loose octree of the resting instances. As in a SEC-tree, size decides the level: an instance hangs among others of
 * its size, above the smaller ones. Unlike the global SEC-tree it changes in place, so one insertion outdates only the
 * impostors on one path, and its groups do not interleave, so they blend in the order of their distances.
 */
public final class Octree {
    public static final int NONE = -1;
    private static final double SMALLEST_CELL = 0x1p-10, FARTHEST = 1e10;

    /** Half a cell's side is at least this share of a member's radius. Loose cells take long things into groups. */
    private static final float TIGHTNESS = 0.6f;

    private final Instances instances;
    private final IntArrayList freeNodes = new IntArrayList();
    private final float[] box = new float[9];
    private int root = NONE, used;
    private long lastRevision;
    private int[] children = {}, parents = {}, firstInstances = {}, counts = {}, pieces = {};
    /** Four doubles a node: the cell's centre and half its side. */
    private double[] cells = {};
    /** The box round what the node holds, as a centre and half sides. */
    private double[] centres = {};

    private float[] halves = {}, radii = {};
    private long[] revisions = {};
    private boolean[] dirty = {};
    private int[] nodeOfInstance = {}, nextInstances = {}, previousInstances = {};

    public Octree(Instances instances) {
        this.instances = instances;
    }

    /** Returns false for an instance that is absurdly large or far away. */
    public boolean add(int instance) {
        double x = instances.centre(instance, 0), y = instances.centre(instance, 1), z = instances.centre(instance, 2);
        double half = Math.max(TIGHTNESS * instances.radius(instance), SMALLEST_CELL);
        if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) + half < FARTHEST)) {
            return false;
        }
        if (nodeOfInstance.length < instances.capacity()) {
            nodeOfInstance = Arrays.copyOf(nodeOfInstance, instances.capacity());
            nextInstances = Arrays.copyOf(nextInstances, instances.capacity());
            previousInstances = Arrays.copyOf(previousInstances, instances.capacity());
        }
        growRoot(x, y, z, half);
        int node = root;
        while (cells[4 * node + 3] >= 2 * half) {
            int octant = octant(node, x, y, z);
            if (child(node, octant) == NONE) {
                double quarter = cells[4 * node + 3] / 2;
                int child = create(
                        node,
                        cells[4 * node] + ((octant & 1) == 0 ? -quarter : quarter),
                        cells[4 * node + 1] + ((octant & 2) == 0 ? -quarter : quarter),
                        cells[4 * node + 2] + ((octant & 4) == 0 ? -quarter : quarter),
                        quarter);
                children[8 * node + octant] = child;
            }
            node = child(node, octant);
        }
        nodeOfInstance[instance] = node;
        previousInstances[instance] = NONE;
        nextInstances[instance] = firstInstances[node];
        if (firstInstances[node] != NONE) {
            previousInstances[firstInstances[node]] = instance;
        }
        firstInstances[node] = instance;
        count(node, 1, instance);
        return true;
    }

    private void growRoot(double x, double y, double z, double half) {
        if (root == NONE) {
            double side = Math.scalb(4.0, Math.getExponent(half));
            root = create(NONE, middle(x, side), middle(y, side), middle(z, side), side / 2);
        }
        while (true) {
            int at = 4 * root;
            double cx = cells[at], cy = cells[at + 1], cz = cells[at + 2], reach = cells[at + 3];
            if (reach >= half && Math.max(Math.abs(x - cx), Math.max(Math.abs(y - cy), Math.abs(z - cz))) <= reach) {
                return;
            }
            int old = root;
            root = create(NONE, grown(cx, reach, x), grown(cy, reach, y), grown(cz, reach, z), 2 * reach);
            children[8 * root + octant(root, cx, cy, cz)] = old;
            parents[old] = root;
            counts[root] = counts[old];
            pieces[root] = pieces[old];
        }
    }

    private static double middle(double coordinate, double side) {
        return (Math.floor(coordinate / side) + 0.5) * side;
    }

    /** Grows towards the point if that is outside, and otherwise so as to keep the cells aligned with the floor. */
    private static double grown(double centre, double reach, double point) {
        return Math.abs(point - centre) > reach
                ? centre + Math.copySign(reach, point - centre)
                : centre + Math.copySign(reach, middle(centre, 4 * reach) - centre);
    }

    private int octant(int node, double x, double y, double z) {
        return (x < cells[4 * node] ? 0 : 1) | (y < cells[4 * node + 1] ? 0 : 2) | (z < cells[4 * node + 2] ? 0 : 4);
    }

    private int create(int parent, double x, double y, double z, double half) {
        int node = freeNodes.isEmpty() ? used++ : freeNodes.popInt();
        if (node == parents.length) {
            grow(Math.max(256, 2 * node));
        }
        Arrays.fill(children, 8 * node, 8 * node + 8, NONE);
        parents[node] = parent;
        firstInstances[node] = NONE;
        counts[node] = 0;
        pieces[node] = 0;
        dirty[node] = true;
        revisions[node] = ++lastRevision;
        cells[4 * node] = x;
        cells[4 * node + 1] = y;
        cells[4 * node + 2] = z;
        cells[4 * node + 3] = half;
        return node;
    }

    private void grow(int capacity) {
        children = Arrays.copyOf(children, 8 * capacity);
        parents = Arrays.copyOf(parents, capacity);
        firstInstances = Arrays.copyOf(firstInstances, capacity);
        counts = Arrays.copyOf(counts, capacity);
        pieces = Arrays.copyOf(pieces, capacity);
        cells = Arrays.copyOf(cells, 4 * capacity);
        centres = Arrays.copyOf(centres, 3 * capacity);
        halves = Arrays.copyOf(halves, 3 * capacity);
        radii = Arrays.copyOf(radii, capacity);
        revisions = Arrays.copyOf(revisions, capacity);
        dirty = Arrays.copyOf(dirty, capacity);
    }

    public void remove(int instance) {
        int node = nodeOfInstance[instance], previous = previousInstances[instance], next = nextInstances[instance];
        if (previous == NONE) {
            firstInstances[node] = next;
        } else {
            nextInstances[previous] = next;
        }
        if (next != NONE) {
            previousInstances[next] = previous;
        }
        count(node, -1, instance);
    }

    private void count(int from, int change, int instance) {
        lastRevision++;
        for (int node = from; node != NONE; node = parents[node]) {
            counts[node] += change;
            pieces[node] += instances.isPiece(instance) ? change : 0;
            revisions[node] = lastRevision;
            dirty[node] = true;
            if (counts[node] == 0) {
                freeNodes.push(node);
                if (node == root) {
                    root = NONE;
                } else {
                    int parent = parents[node];
                    children[8 * parent + octant(parent, cells[4 * node], cells[4 * node + 1], cells[4 * node + 2])] =
                            NONE;
                }
            }
        }
    }

    /** Brings the boxes up to date, and returns the root or {@link #NONE}. */
    public int refit() {
        if (root != NONE && dirty[root]) {
            refit(root);
        }
        return root;
    }

    private void refit(int node) {
        dirty[node] = false;
        for (int octant = 0; octant < 8; octant++) {
            if (child(node, octant) != NONE && dirty[child(node, octant)]) {
                refit(child(node, octant));
            }
        }
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double least = Double.POSITIVE_INFINITY, greatest = Double.NEGATIVE_INFINITY;
            for (int i = firstInstances[node]; i != NONE; i = nextInstances[i]) {
                double reach = Instances.reach(instances.box(i, box), axis);
                least = Math.min(least, instances.centre(i, axis) - reach);
                greatest = Math.max(greatest, instances.centre(i, axis) + reach);
            }
            for (int octant = 0; octant < 8; octant++) {
                int child = child(node, octant);
                if (child != NONE) {
                    least = Math.min(least, centres[3 * child + axis] - halves[3 * child + axis]);
                    greatest = Math.max(greatest, centres[3 * child + axis] + halves[3 * child + axis]);
                }
            }
            centres[3 * node + axis] = (least + greatest) / 2;
            halves[3 * node + axis] = (float) ((greatest - least) / 2);
            squared += (greatest - least) * (greatest - least) / 4;
        }
        radii[node] = (float) Math.max(Math.sqrt(squared), 1e-9);
    }

    public int capacity() {
        return parents.length;
    }

    public int child(int node, int octant) {
        return children[8 * node + octant];
    }

    public int firstInstance(int node) {
        return firstInstances[node];
    }

    public int nextInstance(int instance) {
        return nextInstances[instance];
    }

    /** The instances in the whole subtree. */
    public int count(int node) {
        return counts[node];
    }

    public boolean isMostlyPieces(int node) {
        return 2 * pieces[node] > counts[node];
    }

    /** Changes whenever the subtree does, and never repeats. */
    public long revision(int node) {
        return revisions[node];
    }

    public double centre(int node, int axis) {
        return centres[3 * node + axis];
    }

    public float radius(int node) {
        return radii[node];
    }

    /** Returns whether the node's sphere touches the frustum. */
    public boolean aim(int node, Probe probe) {
        return probe.aim(centre(node, 0), centre(node, 1), centre(node, 2), radii[node]);
    }

    /** Leaves the probe aimed at the node. The axes are scratch space. */
    public boolean shows(int node, Probe probe, DepthPyramid depth, float[] axes) {
        return aim(node, probe) && probe.boxPixels(box(node, axes), depth) > 0;
    }

    private float[] box(int node, float[] axes) {
        Arrays.fill(axes, 0);
        for (int axis = 0; axis < 3; axis++) {
            axes[4 * axis] = halves[3 * node + axis];
        }
        return axes;
    }
}
