package gemba.internal.sectree.select;

import java.util.Arrays;

/**
 * Impostors to draw. Each has these floats:
 *
 * <pre>
 * 0 lower left corner, relative to the eye   3 lower edge   6 left edge
 * 9 left, bottom, right, top in atlas texels   13 bounding radius over distance
 * </pre>
 */
public final class QuadList {
    public static final int STRIDE = 14;
    /** The instance of a quad that stands for a whole group. */
    public static final int GROUP = -1;

    private final RadixSort order = new RadixSort();
    private float[] floats = new float[STRIDE * 4096];
    private int[] instances = new int[4096];

    private int occluders;

    public void clear() {
        occluders = 0;
        order.clear();
    }

    /**
     * Returns where the caller is to write the quad's floats.
     *
     * @param occluder whether to draw only the opaque texels, before the other quads, and write their depth
     */
    public int add(int instance, float distance, boolean occluder) {
        int quad = order.size();
        if (quad == instances.length) {
            floats = Arrays.copyOf(floats, 2 * floats.length);
            instances = Arrays.copyOf(instances, 2 * quad);
        }
        instances[quad] = instance;
        occluders += occluder ? 1 : 0;
        // 21 bits order distances to a ten-thousandth, and the keys sort in two passes.
        order.add((occluder ? 0 : 1 << 21) | (~Float.floatToRawIntBits(distance) >>> 10 & 0x1fffff), quad);
        return STRIDE * quad;
    }

    /** Orders the quads back to front, as blending needs. */
    public void sort() {
        order.sort();
    }

    public int size() {
        return order.size();
    }

    /** They come first in the order. */
    public int occluders() {
        return occluders;
    }

    public float[] floats() {
        return floats;
    }

    /** Where the floats of the quad at this place in the order start. */
    public int start(int place) {
        return STRIDE * order.value(place);
    }

    public int instance(int place) {
        return instances[order.value(place)];
    }
}
