package gemba.internal.sectree.select;

/** What a page is worth to a picture: the pixels that it serves, and far more for a significant object. */
public final class Worth {
    private static final float SIGNIFICANT = 1e5f;

    /** The factor for a coarse page that keeps an object from vanishing, which is far worse than a lack of detail. */
    public static final float FALLBACK = 32;

    private Worth() {}

    public static float of(float pixels, float significance) {
        return (Math.min(pixels, 1e7f) + 1) * (1 + SIGNIFICANT * significance);
    }

    /** For what the probe aims at. */
    public static float of(Probe probe, float significance) {
        return of(probe.pixelRadius() * probe.pixelRadius(), significance);
    }
}
