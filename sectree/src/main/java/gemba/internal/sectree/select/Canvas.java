package gemba.internal.sectree.select;

/** The back end, as a method sees it during a frame. */
public interface Canvas {
    /** The list is free for reuse afterwards. */
    void drawMeshes(MeshList meshes);

    /** The list is free for reuse afterwards. */
    void drawPoints(PointList points);

    /** Loads the depth of what this frame has drawn so far. */
    void readDepth(DepthPyramid into);

    /**
     * Stores an impostor's texels in the atlas, lowest row first.
     *
     * @param colours {@code 0xAARRGGBB}, premultiplied
     * @param depths unsigned, from the far side of the bounding sphere to the near side
     */
    void putTile(int x, int y, int width, int height, int[] colours, short[] depths);

    /** At most once a frame, and last. The list stays untouched until the frame ends. */
    void drawQuads(QuadList quads);
}
