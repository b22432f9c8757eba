package gemba.internal.sectree.select.thesis;

import gemba.internal.sectree.build.Members;
import gemba.internal.sectree.model.Shape;
import gemba.internal.sectree.select.Instances;
import gemba.internal.sectree.select.IntSet;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each instance either in the global tree or in the list. One that changes drops into the list at once; when
 * enough of the list is at rest, a new tree is built in the background.
 */
final class StaticScene implements Instances.Listener {
    private static final int FEWEST_WORTH_A_TREE = 32;

    final IntSet list = new IntSet();
    private final Instances instances;
    private final Executor background;
    private long[] changedAt = {};
    private long revision;
    private int restingInList;
    private @Nullable GlobalTree tree;
    private @Nullable CompletableFuture<GlobalTree> building;

    StaticScene(Instances instances, Executor background) {
        this.instances = instances;
        this.background = background;
    }

    @Override
    public void shown(int instance) {
        if (instance >= changedAt.length) {
            changedAt = Arrays.copyOf(changedAt, instances.capacity());
        }
        changedAt[instance] = ++revision;
        list.add(instance);
        restingInList += instances.isResting(instance) ? 1 : 0;
    }

    @Override
    public void hidden(int instance) {
        changedAt[instance] = ++revision;
        restingInList -= list.remove(instance) && instances.isResting(instance) ? 1 : 0;
    }

    /** Takes up a finished tree and starts the next if one is due. Never waits. */
    @Nullable
    GlobalTree update() {
        if (building != null && building.isDone()) {
            GlobalTree built = building.join();
            tree = built;
            building = null;
            for (int place = list.size() - 1; place >= 0; place--) {
                int instance = list.get(place);
                if (instances.isResting(instance) && holds(built, instance)) {
                    list.remove(instance);
                    restingInList--;
                }
            }
        }
        if (building == null
                && restingInList
                        >= Math.max(FEWEST_WORTH_A_TREE, instances.meshes().size() / 20)) {
            startBuilding();
        }
        return tree;
    }

    boolean holds(GlobalTree global, int instance) {
        return changedAt[instance] <= global.revision();
    }

    boolean isBuilding() {
        return building != null;
    }

    /** The area of a shape's triangles as the instance scales them. */
    static double area(Instances instances, int instance) {
        Shape shape = instances.shape(instance);
        double scale = instances.radius(instance) / shape.radius;
        return shape.area() * scale * scale;
    }

    private void startBuilding() {
        IntSet shown = instances.meshes();
        Members members = new Members(shown.size());
        int[] ids = new int[shown.size()], triangles = new int[shown.size()];
        int first = shown.get(0);
        Vector3d origin =
                new Vector3d(instances.centre(first, 0), instances.centre(first, 1), instances.centre(first, 2));
        for (int place = 0; place < shown.size(); place++) {
            int instance = shown.get(place);
            if (instances.isResting(instance)) {
                ids[members.size()] = instance;
                triangles[members.size()] = instances.shape(instance).triangles;
                double x = instances.centre(instance, 0) - origin.x, y = instances.centre(instance, 1) - origin.y;
                double z = instances.centre(instance, 2) - origin.z;
                // The tree's centres are floats; the margin covers their rounding.
                double span = 2 * instances.radius(instance) + 1e-6 * (Math.abs(x) + Math.abs(y) + Math.abs(z));
                members.add(x, y, z, span, area(instances, instance), instances.shape(instance).triangles);
            }
        }
        long at = revision;
        building =
                CompletableFuture.supplyAsync(() -> GlobalTree.build(members, ids, triangles, origin, at), background);
    }
}
