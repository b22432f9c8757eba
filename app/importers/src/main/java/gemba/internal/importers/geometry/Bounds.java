package gemba.internal.importers.geometry;

import gemba.internal.sectree.mesh.Mesh;
import gemba.internal.sectree.mesh.Part;
import java.util.IdentityHashMap;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** An axis-aligned box around a part's triangles, in the space of the part's parent. */
public record Bounds(Vector3d min, Vector3d max) {
    /** Tight, unless a great many instances are all turned differently. Then it is partly loose, to end in time. */
    public static Bounds exact(Part part) {
        return TightBox.of(part);
    }

    /** Loose around turned parts, at a cost that grows with the distinct triangles only. */
    public static Bounds loose(Part part) {
        return loose(part, new IdentityHashMap<>());
    }

    public Vector3d size() {
        return max.sub(min, new Vector3d());
    }

    public double longestSide() {
        Vector3d size = size();
        return size.get(size.maxComponent());
    }

    static Bounds empty() {
        return new Bounds(new Vector3d(Double.POSITIVE_INFINITY), new Vector3d(Double.NEGATIVE_INFINITY));
    }

    /** For many parts of one graph, with the boxes that earlier calls have found. */
    public static Bounds loose(Part part, IdentityHashMap<Object, Bounds> known) {
        Bounds bounds = known.get(part);
        if (bounds == null) {
            bounds = empty();
            for (Mesh mesh : part.meshes()) {
                bounds.addBox(known.computeIfAbsent(mesh, key -> around(mesh)), part.transform());
            }
            for (Part child : part.children()) {
                if (child.triangleCount() > 0) {
                    bounds.addBox(loose(child, known), part.transform());
                }
            }
            known.put(part, bounds);
        }
        return bounds;
    }

    private static Bounds around(Mesh mesh) {
        Bounds bounds = empty();
        bounds.addMesh(mesh, new Matrix4d());
        return bounds;
    }

    void addMesh(Mesh mesh, Matrix4dc transform) {
        boolean[] seen = new boolean[mesh.vertexCount()];
        float[] positions = mesh.positions();
        Vector3d point = new Vector3d();
        for (int index : mesh.indices()) {
            if (!seen[index]) {
                seen[index] = true;
                add(transform.transformPosition(
                        point.set(positions[3 * index], positions[3 * index + 1], positions[3 * index + 2])));
            }
        }
    }

    void addBox(Bounds box, Matrix4dc transform) {
        for (int corner = 0; corner < 8; corner++) {
            add(transform.transformPosition(new Vector3d(
                    ((corner & 1) == 0 ? box.min : box.max).x,
                    ((corner & 2) == 0 ? box.min : box.max).y,
                    ((corner & 4) == 0 ? box.min : box.max).z)));
        }
    }

    /** A NaN spreads into the box, where one check finds it. */
    private void add(Vector3d point) {
        min.set(Math.min(min.x, point.x), Math.min(min.y, point.y), Math.min(min.z, point.z));
        max.set(Math.max(max.x, point.x), Math.max(max.y, point.y), Math.max(max.z, point.z));
    }
}
