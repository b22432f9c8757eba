package gemba.internal.sectree.select;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Points to draw, laid out as the GPU reads them, in runs by instance. */
public final class PointList {
    /** The ints of a point: the bits of x, y, z from the eye and of its radius, its colour, and its packed normal. */
    public static final int STRIDE = 6;

    private int[] data = new int[STRIDE * 4096];
    private int size;

    /** For each run, its instance and its first point. */
    private final IntArrayList runs = new IntArrayList();

    public void clear() {
        size = 0;
        runs.clear();
    }

    /** The points that follow belong to this instance. */
    public void begin(int instance) {
        if (runs() > 0 && runs.topInt() == size) {
            runs.size(runs.size() - 2);
        }
        runs.add(instance);
        runs.add(size);
    }

    public void add(float x, float y, float z, float radius, int colour, int normal) {
        int at = STRIDE * size++;
        if (at == data.length) {
            data = Arrays.copyOf(data, STRIDE * (size + size / 2));
        }
        data[at] = Float.floatToRawIntBits(x);
        data[at + 1] = Float.floatToRawIntBits(y);
        data[at + 2] = Float.floatToRawIntBits(z);
        data[at + 3] = Float.floatToRawIntBits(radius);
        data[at + 4] = colour;
        data[at + 5] = normal;
    }

    public int size() {
        return size;
    }

    public int[] data() {
        return data;
    }

    public int runs() {
        return runs.size() / 2;
    }

    public int instance(int run) {
        return runs.getInt(2 * run);
    }

    public int points(int run) {
        return (run + 1 < runs() ? runs.getInt(2 * run + 3) : size) - runs.getInt(2 * run + 1);
    }
}
