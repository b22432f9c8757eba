package gemba.internal.importers.geometry;

import gemba.internal.sectree.mesh.Mesh;
import gemba.internal.sectree.mesh.Part;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** Makes streamed positions floats about an anchor, as {@link MeshBuilder} stores them, and notes their box. */
public final class LocalBox {
    private final Vector3d anchor = new Vector3d();
    private final float[] box = {
        Float.MAX_VALUE, Float.MAX_VALUE, Float.MAX_VALUE, -Float.MAX_VALUE, -Float.MAX_VALUE, -Float.MAX_VALUE
    };
    private boolean anchored;

    public void anchorAt(double x, double y, double z) {
        anchor.set(MeshBuilder.anchorFor(x), MeshBuilder.anchorFor(y), MeshBuilder.anchorFor(z));
        anchored = true;
    }

    /** Writes a point relative to the anchor. If there is none yet, this point sets it. */
    public void relative(double x, double y, double z, float[] into, int at) {
        if (!anchored) {
            anchorAt(x, y, z);
        }
        into[at] = (float) (x - anchor.x);
        into[at + 1] = (float) (y - anchor.y);
        into[at + 2] = (float) (z - anchor.z);
    }

    public void add(float[] positions, int at) {
        for (int axis = 0; axis < 3; axis++) {
            float coordinate = positions[at + axis];
            box[axis] = coordinate < box[axis] ? coordinate : box[axis];
            box[3 + axis] = coordinate > box[3 + axis] ? coordinate : box[3 + axis];
        }
    }

    boolean isEmpty() {
        return box[0] > box[3];
    }

    /** One flat triangle with the box of all, whose transform adds the anchor. */
    public Part outline() {
        return new Part(
                "",
                new Matrix4d().translation(anchor),
                List.of(new Mesh(box, new int[] {0, 1, 0}, new int[2])),
                List.of());
    }
}
