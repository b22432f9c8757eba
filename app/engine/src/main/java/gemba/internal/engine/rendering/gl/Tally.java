package gemba.internal.engine.rendering.gl;

import gemba.internal.sectree.select.Instances;
import gemba.internal.sectree.select.MeshList;
import gemba.internal.sectree.select.QuadList;
import java.util.Arrays;

/** What the last frame drew, counted where it goes to OpenGL. An impostor is two triangles. */
public final class Tally {
    /** While it is, a frame adds to the one before, as the panes of one picture do. */
    public boolean adding;

    private long[] byOwner = {};
    private boolean countsOwners;
    private long triangles, impostors;

    /** Also counts for each object from the next frame on, which costs a little. */
    public void countOwners() {
        countsOwners = true;
    }

    public long triangles() {
        return triangles;
    }

    public long impostors() {
        return impostors;
    }

    public long trianglesOf(int owner) {
        return owner < byOwner.length ? byOwner[owner] : 0;
    }

    void clear() {
        triangles = 0;
        impostors = 0;
        Arrays.fill(byOwner, 0);
    }

    void add(MeshList meshes, Instances instances) {
        for (int entry = 0; entry < meshes.size(); entry++) {
            triangles += meshes.triangles(entry);
            if (countsOwners) {
                credit(instances.owner(meshes.instance(entry)), meshes.triangles(entry));
            }
        }
    }

    void add(QuadList quads, Instances instances) {
        impostors += quads.size();
        triangles += 2L * quads.size();
        for (int place = 0; countsOwners && place < quads.size(); place++) {
            if (quads.instance(place) != QuadList.GROUP) {
                credit(instances.owner(quads.instance(place)), 2);
            }
        }
    }

    private void credit(int owner, int count) {
        if (owner >= byOwner.length) {
            byOwner = Arrays.copyOf(byOwner, 2 * owner + 64);
        }
        byOwner[owner] += count;
    }
}
