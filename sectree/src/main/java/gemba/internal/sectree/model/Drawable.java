package gemba.internal.sectree.model;

import gemba.internal.sectree.mesh.Mesh;
import gemba.internal.sectree.mesh.Meshes;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A mesh's triangles in one order. A draw list names ranges of it, and a back end keeps it resident by its id. */
public class Drawable {
    private static final AtomicInteger NEXT_ID = new AtomicInteger();

    public final int id;
    public final Mesh mesh;
    public final boolean translucent;
    private final int @Nullable [] order;

    public Drawable(Mesh mesh) {
        this(newId(), mesh, null);
    }

    /** Whatever has this id holds these very triangles, so a page that is read again need not be uploaded again. */
    public Drawable(int id, Mesh mesh, int @Nullable [] order) {
        this.id = id;
        this.mesh = mesh;
        this.order = order;
        this.translucent = Meshes.isTranslucent(mesh);
    }

    /** Which of the mesh's triangles comes at this place. */
    public int triangleAt(int place) {
        return order == null ? place : order[place];
    }

    public static int newId() {
        return NEXT_ID.getAndIncrement();
    }
}
