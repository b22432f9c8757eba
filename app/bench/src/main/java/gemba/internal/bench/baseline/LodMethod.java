package gemba.internal.bench.baseline;

import gemba.internal.sectree.select.Canvas;
import gemba.internal.sectree.select.DepthPyramid;
import gemba.internal.sectree.select.Instances;
import gemba.internal.sectree.select.MeshList;
import gemba.internal.sectree.select.Method;
import gemba.internal.sectree.select.Probe;
import gemba.internal.sectree.select.RadixSort;
import gemba.internal.sectree.select.View;

/** One level of detail for each object in the frustum, nearest first. It knows no budget: its quality is set. */
public final class LodMethod implements Method {
    /** Roughly what an instance costs beside its triangles. It only serves to compare tunings at a like load. */
    private static final int TRIANGLES_AN_INSTANCE = 8;

    private static final float FINEST = Float.POSITIVE_INFINITY;

    private final Instances instances;
    private final Chains chains;
    private final Probe probe = new Probe();
    private final MeshList meshes = new MeshList();
    private final RadixSort nearestFirst = new RadixSort();
    private final DepthPyramid nothingHidden = new DepthPyramid();
    private final float[] box = new float[9];
    private int[] levels = {};
    private Tuning tuning = Tuning.all().get(0);
    private float quality = FINEST;

    /** Until it is tuned it is at its finest, which is full detail. */
    public LodMethod(Instances instances, Chains chains) {
        this.instances = instances;
        this.chains = chains;
    }

    /** Sets the highest quality at which this view costs at most so many triangles, and returns what it costs. */
    public long tune(Tuning newTuning, View view, double load) {
        tuning = newTuning;
        quality = FINEST;
        if (select(view) > load) {
            double low = -24, high = 24;
            while (high - low > 0.02) {
                double middle = (low + high) / 2;
                quality = (float) Math.pow(2, middle);
                if (select(view) > load) {
                    high = middle;
                } else {
                    low = middle;
                }
            }
            quality = (float) Math.pow(2, low);
        }
        return select(view);
    }

    @Override
    public void draw(View view, Canvas canvas) {
        select(view);
        nearestFirst.sort();
        meshes.clear();
        for (int place = 0; place < nearestFirst.size(); place++) {
            int instance = nearestFirst.value(place), level = levels[instance];
            Chain chain = chains.of(instances.shape(instance), tuning.simplifier());
            meshes.addPrefix(instance, chain.levels()[level], chain.triangles()[level]);
        }
        canvas.drawMeshes(meshes);
    }

    private long select(View view) {
        if (levels.length < instances.capacity()) {
            levels = new int[instances.capacity()];
        }
        probe.begin(view);
        nearestFirst.clear();
        long load = 0;
        for (int place = 0; place < instances.meshes().size(); place++) {
            int instance = instances.meshes().get(place);
            instances.sharpen(instance);
            if (probe.aim(instances, instance) && isWorthDrawing(instance)) {
                Chain chain = chains.of(instances.shape(instance), tuning.simplifier());
                levels[instance] = quality == FINEST ? 0 : tuning.rule().choose(chain, probe.pixelRadius(), quality);
                load += chain.triangles()[levels[instance]] + TRIANGLES_AN_INSTANCE;
                nearestFirst.add(Float.floatToRawIntBits(Math.max(probe.distance - probe.radius, 0)), instance);
            }
        }
        return load;
    }

    /** Only a sphere that crosses the frustum's side is worth the finer test of its box. */
    private boolean isWorthDrawing(int instance) {
        return (quality == FINEST || 2 * probe.pixelRadius() >= tuning.smallestPixels())
                && (probe.touchesFrustum(-probe.radius)
                        || probe.boxPixels(instances.box(instance, box), nothingHidden) > 0);
    }

    @Override
    public void restart() {}

    @Override
    public boolean isSettled() {
        return true;
    }
}
