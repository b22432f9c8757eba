package gemba.internal.viewer.desk;

import gemba.internal.engine.rendering.Framing;
import gemba.internal.sectree.model.Bounds;
import gemba.internal.sectree.select.Instances;
import java.util.Arrays;

/**
 * A small floor plan from the boxes of what stands still.
 *
 * @param pixels {@code 0xAARRGGBB}, from the row of the least y
 */
public record PlanPicture(Bounds bounds, int width, int height, int[] pixels) {
    private static final int SIDE = 256, GROUND = 0x2A323D, THING = 0xB8C4D2;
    private static final double FLAT = 0.05, OVERHEAD = 2.5, LARGEST_SHARE = 0.03;

    public static PlanPicture of(Instances instances) {
        Bounds bounds = Framing.bounds(instances);
        double across = bounds.maxX() - bounds.minX(),
                along = bounds.maxY() - bounds.minY(),
                scale = SIDE / Math.max(1e-9, Math.max(across, along));
        int width = Math.max(1, (int) (across * scale)), height = Math.max(1, (int) (along * scale));
        float[] cover = new float[width * height], box = new float[9];
        for (int place = 0; place < instances.shown().size(); place++) {
            int i = instances.shown().get(place);
            instances.box(i, box);
            double x = (instances.centre(i, 0) - bounds.minX()) * scale,
                    y = (instances.centre(i, 1) - bounds.minY()) * scale;
            double halfX = Instances.reach(box, 0) * scale,
                    halfY = Instances.reach(box, 1) * scale,
                    halfZ = Instances.reach(box, 2);
            boolean stands = halfZ > FLAT && instances.centre(i, 2) - halfZ < bounds.minZ() + OVERHEAD;
            if (stands
                    && 4 * halfX * halfY
                            < Math.max(LARGEST_SHARE, 3.0 / instances.shown().size()) * cover.length) {
                for (int row = (int) Math.max(0, y - halfY); row < Math.min(height, y + halfY); row++) {
                    for (int column = (int) Math.max(0, x - halfX); column < Math.min(width, x + halfX); column++) {
                        cover[row * width + column] += (float) (overlap(column, x, halfX) * overlap(row, y, halfY));
                    }
                }
            }
        }
        int[] pixels = new int[cover.length];
        Arrays.setAll(pixels, at -> mix(1 - Math.exp(-0.45 * cover[at])));
        return new PlanPicture(bounds, width, height, pixels);
    }

    private static double overlap(int cell, double centre, double half) {
        return Math.min(cell + 1.0, centre + half) - Math.max(cell, centre - half);
    }

    private static int mix(double share) {
        int colour = 0xFF000000;
        for (int shift = 0; shift < 24; shift += 8) {
            colour |= (int) ((GROUND >> shift & 255) * (1 - share) + (THING >> shift & 255) * share) << shift;
        }
        return colour;
    }
}
