package gemba.internal.importers.cloud;

import gemba.internal.sectree.mesh.Mesh;
import gemba.internal.sectree.mesh.PointSink;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Counts points, and keeps the outermost along the axes and the diagonals, so that a turned cloud keeps its corners. */
public final class Extremes implements PointSink {
    private static final int KEPT = 26;

    private final double[] reach = new double[KEPT];
    private final float[] positions = new float[3 * KEPT];
    private long count;

    public Extremes() {
        Arrays.fill(reach, Double.NEGATIVE_INFINITY);
    }

    @Override
    public void point(float x, float y, float z, int colour, float nx, float ny, float nz) {
        count++;
        // The first half of a cube's 27 cells, each with its opposite.
        for (int i = 0; i < KEPT / 2; i++) {
            double along = (double) x * (i % 3 - 1) + (double) y * (i / 3 % 3 - 1) - (i < 9 ? z : 0);
            if (along > reach[2 * i]) {
                keep(2 * i, along, x, y, z);
            }
            if (-along > reach[2 * i + 1]) {
                keep(2 * i + 1, -along, x, y, z);
            }
        }
    }

    private void keep(int direction, double along, float x, float y, float z) {
        reach[direction] = along;
        positions[3 * direction] = x;
        positions[3 * direction + 1] = y;
        positions[3 * direction + 2] = z;
    }

    public long count() {
        return count;
    }

    /** A triangle with no extent at each point that was kept. */
    public Mesh mesh() {
        return new Mesh(positions, IntStream.range(0, 3 * KEPT).map(i -> i / 3).toArray(), new int[KEPT]);
    }
}
