package gemba.internal.world.analysis;

import gemba.internal.world.motion.Travel;
import gemba.internal.world.replica.Holder;
import gemba.internal.world.replica.ObjectState;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.function.Function;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** Sums the metres that are driven in each cell of the floor. Cells double in size when there are too many. */
public final class Traffic {
    private static final double HIGHEST = 0.5, FIRST_CELL = 0.5, FARTHEST = 1e7, HIGH_SHARE = 0.98;
    private static final int MOST_CELLS = 250_000, MOST_ACROSS = 1024, MOST_CHORDS = 1000;
    private final Vector3d at = new Vector3d(), before = new Vector3d();
    private final Quaterniond scratch = new Quaterniond();
    private Long2DoubleOpenHashMap metres = new Long2DoubleOpenHashMap();
    private double cell = FIRST_CELL;

    /** Whether an object gets about by itself or along a path, and is not a load. */
    public static boolean drives(ObjectState object, Function<String, @Nullable ObjectState> world) {
        String id = object.details().carrier();
        ObjectState carrier = id == null ? null : world.apply(id);
        return id == null
                || (carrier != null
                        && carrier.details().holder() instanceof Holder.Way
                        && carrier.model().isNothing());
    }

    public static boolean isOnFloor(Vector3dc position) {
        return Math.abs(position.z()) <= HIGHEST && Math.abs(position.x()) + Math.abs(position.y()) < FARTHEST;
    }

    void add(Travel travel, double from, double until) {
        double end = Math.min(until, travel.end());
        if (!(end > from)) {
            return;
        }
        travel.positionAt(from, before, scratch);
        int chords = travel instanceof Travel.Along along
                ? (int) Math.min(
                        MOST_CHORDS, Math.ceil(Math.abs(along.distanceAt(end) - along.distanceAt(from)) / cell))
                : 1;
        for (int i = 1; i <= chords; i++) {
            travel.positionAt(i == chords ? end : from + (end - from) * i / chords, at, scratch);
            if (isOnFloor(at) && isOnFloor(before)) {
                addChord();
            }
            before.set(at);
        }
        if (metres.size() > MOST_CELLS) {
            coarsen();
        }
    }

    /** Gives each cell the part that lies in it, after Amanatides and Woo, "A Fast Voxel Traversal Algorithm". */
    private void addChord() {
        double alongX = at.x - before.x, alongY = at.y - before.y, length = Math.hypot(alongX, alongY);
        while (length > MOST_ACROSS * cell) {
            coarsen();
        }
        int x = (int) Math.floor(before.x / cell), y = (int) Math.floor(before.y / cell);
        for (double done = 0; done < 1 && length > 0; ) {
            double leavesX = leaves(x, before.x, alongX),
                    leavesY = leaves(y, before.y, alongY),
                    next = Math.min(1, Math.min(leavesX, leavesY));
            if (next > done) {
                metres.addTo(key(x, y), (next - done) * length);
                done = next;
            }
            x += leavesX <= leavesY ? (int) Math.signum(alongX) : 0;
            y += leavesX <= leavesY ? 0 : (int) Math.signum(alongY);
        }
    }

    /** The share of a chord at which it leaves a column or a row. */
    private double leaves(int index, double start, double along) {
        return along == 0 ? Double.POSITIVE_INFINITY : ((along > 0 ? index + 1.0 : index) * cell - start) / along;
    }

    HeatMap map() {
        if (metres.isEmpty()) {
            return HeatMap.NONE;
        }
        var xs = metres.keySet().longStream().mapToInt(key -> (int) (key >> 32)).summaryStatistics();
        var ys = metres.keySet().longStream().mapToInt(key -> (int) key).summaryStatistics();
        // An empty rim lets the picture fade out.
        int left = xs.getMin() - 1,
                bottom = ys.getMin() - 1,
                columns = xs.getMax() - left + 2,
                rows = ys.getMax() - bottom + 2;
        if (Math.max(columns, rows) > MOST_ACROSS) {
            coarsen();
            return map();
        }
        float[] passes = new float[columns * rows];

        for (var entry : metres.long2DoubleEntrySet()) {
            float value = (float) (entry.getDoubleValue() / cell);
            passes[((int) entry.getLongKey() - bottom) * columns + (int) (entry.getLongKey() >> 32) - left] = value;
        }
        double[] sorted = metres.values().doubleStream().sorted().toArray();
        float most = (float) (sorted[(int) (HIGH_SHARE * sorted.length)] / cell);
        return new HeatMap(left * cell, bottom * cell, cell, columns, rows, passes, most);
    }

    private void coarsen() {
        Long2DoubleOpenHashMap coarse = new Long2DoubleOpenHashMap();
        metres.long2DoubleEntrySet()
                .forEach(entry -> coarse.addTo(
                        key((int) (entry.getLongKey() >> 33), (int) entry.getLongKey() >> 1), entry.getDoubleValue()));
        metres = coarse;
        cell *= 2;
    }

    private static long key(int x, int y) {
        return (long) x << 32 | (y & 0xFFFFFFFFL);
    }
}
