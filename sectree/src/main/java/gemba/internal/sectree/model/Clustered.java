package gemba.internal.sectree.model;

import gemba.internal.sectree.build.FarOrder;
import gemba.internal.sectree.build.SecTree;
import gemba.internal.sectree.mesh.Mesh;

/** A shape's triangles in far order, with the SEC-tree that selects among them from near by. */
public final class Clustered extends Drawable {
    public final SecTree tree;
    public final FarOrder farOrder;
    public final Drawable inTreeOrder;

    public Clustered(int id, int idInTreeOrder, Mesh mesh, SecTree tree, FarOrder farOrder) {
        super(id, mesh, farOrder.order());
        this.tree = tree;
        this.farOrder = farOrder;
        this.inTreeOrder = new Drawable(idInTreeOrder, mesh, tree.order());
    }
}
