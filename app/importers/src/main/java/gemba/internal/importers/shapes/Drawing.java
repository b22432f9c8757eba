package gemba.internal.importers.shapes;

import gemba.internal.kit.Pen;
import gemba.internal.kit.Sketch;
import gemba.internal.sectree.mesh.Joint;
import gemba.internal.sectree.mesh.Mesh;
import gemba.internal.sectree.mesh.Part;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Collects a shape's base and its jointed parts, all drawn at rest in the shape's space. */
final class Drawing {
    private static final double DETAIL = 0.4;

    private final int colour;
    private final Sketch base = new Sketch();
    private final List<Part> jointed = new ArrayList<>();
    private final Vector3d origin = new Vector3d();

    Drawing(int colour) {
        this.colour = colour;
    }

    /** The user's colour, or else the given one. */
    int paint(int usual) {
        return colour == 0 ? usual : colour;
    }

    /** Makes what is drawn relative to a point, so that floats keep their digits far from the origin. */
    void moveTo(Vector3dc point) {
        origin.set(point);
    }

    Pen pen() {
        return base.pen(DETAIL);
    }

    void joint(Joint joint, Vector3dc pivot, Consumer<Pen> drawing) {
        Sketch sketch = new Sketch();
        drawing.accept(sketch.pen(DETAIL).at(-pivot.x(), -pivot.y(), -pivot.z()));
        jointed.add(new Part(joint.name(), new Matrix4d().translation(pivot), meshOf(sketch), List.of(), joint));
    }

    Part build(String name) {
        return new Part(name, new Matrix4d().translation(origin), meshOf(base), jointed);
    }

    private static List<Mesh> meshOf(Sketch sketch) {
        FloatArrayList positions = new FloatArrayList();
        IntArrayList indices = new IntArrayList();
        IntArrayList colours = new IntArrayList();
        sketch.layers.forEach((paint, layer) -> {
            int first = colours.size();
            positions.addAll(layer.positions);
            layer.indices.forEach(index -> indices.add(first + index));
            while (3 * colours.size() < positions.size()) {
                colours.add(paint >>> 24 == 0 ? paint | 0xFF000000 : paint);
            }
        });
        return List.of(new Mesh(positions.toFloatArray(), indices.toIntArray(), colours.toIntArray()));
    }
}
