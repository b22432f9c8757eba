package gemba.internal.importers.geometry;

import gemba.internal.importers.io.Faults;
import gemba.internal.importers.io.Limits;
import gemba.internal.sectree.mesh.Mesh;
import gemba.internal.sectree.mesh.Part;
import gemba.internal.sectree.mesh.TriangleSink;
import gemba.internal.world.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** Passes triangles on as floats about an anchor, as {@link MeshBuilder} stores them, and notes their box. */
public final class Trickle {
    public final Vector3d anchor = new Vector3d();
    public final float[] positions = new float[9], normals = new float[9];
    public final int[] colours = new int[3];

    private final Path file;
    private final TriangleSink sink;
    private final float[] box = {
        Float.MAX_VALUE, Float.MAX_VALUE, Float.MAX_VALUE, -Float.MAX_VALUE, -Float.MAX_VALUE, -Float.MAX_VALUE
    };
    private boolean anchored;

    public Trickle(Path file, TriangleSink sink) {
        this.file = file;
        this.sink = sink;
    }

    /** Writes a point relative to the anchor, which the first point sets. */
    public void relative(double x, double y, double z, float[] into, int at) {
        if (!anchored) {
            anchor.set(MeshBuilder.anchorFor(x), MeshBuilder.anchorFor(y), MeshBuilder.anchorFor(z));
            anchored = true;
        }
        into[at] = (float) (x - anchor.x);
        into[at + 1] = (float) (y - anchor.y);
        into[at + 2] = (float) (z - anchor.z);
    }

    /** Passes on the triangle that the arrays hold. */
    public void emit(boolean smooth) throws IOException, BadInputException {
        for (int i = 0; i < positions.length; i++) {
            float coordinate = positions[i];
            if (!(Math.abs(coordinate) < Limits.COORDINATE)) {
                throw Faults.in(file, "a coordinate is not a number, or is beyond " + Limits.COORDINATE);
            }
            box[i % 3] = coordinate < box[i % 3] ? coordinate : box[i % 3];
            box[3 + i % 3] = coordinate > box[3 + i % 3] ? coordinate : box[3 + i % 3];
        }
        sink.triangle(positions, colours, smooth ? normals : null);
    }

    /** One flat triangle with the box of all, whose transform adds the anchor. */
    public Part outline() throws BadInputException {
        if (box[0] > box[3]) {
            throw Faults.in(file, "it holds no triangles");
        }
        return new Part(
                "",
                new Matrix4d().translation(anchor),
                List.of(new Mesh(box, new int[] {0, 1, 0}, new int[2])),
                List.of());
    }
}
