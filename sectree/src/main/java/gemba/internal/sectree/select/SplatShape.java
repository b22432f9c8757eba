package gemba.internal.sectree.select;

/** How a point is drawn. */
public enum SplatShape {
    SQUARE,
    ROUND,

    /** A disc that lies in the surface. */
    ELLIPTICAL,

    /** Such discs, blended with their neighbours. It takes two passes. */
    GAUSSIAN
}
