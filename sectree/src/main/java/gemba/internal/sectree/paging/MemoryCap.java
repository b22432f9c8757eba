package gemba.internal.sectree.paging;

/** One cap, and how it is shared: at most a quarter for impostors, a quarter for the GPU's geometry, the rest for pages. */
public record MemoryCap(long bytes) {
    public static final long LEAST = 4L << 20;
    public static final int LARGEST_ATLAS = 4096;
    private static final long USUAL = 4L << 30, BYTES_A_TEXEL = 6;

    /** What holds when the user says nothing. */
    public static MemoryCap usual() {
        return new MemoryCap(Math.min(USUAL, Runtime.getRuntime().maxMemory() / 2));
    }

    /** In texels. */
    public int atlasSide() {
        int side = LARGEST_ATLAS;
        while (BYTES_A_TEXEL * side * side > bytes / 4) {
            side = side * 7 / 8 / 64 * 64;
        }
        return side;
    }

    public long atlasBytes() {
        return BYTES_A_TEXEL * atlasSide() * atlasSide();
    }

    public long gpuBytes() {
        return bytes / 4;
    }

    /** A fifth of the rest is left to the garbage collector, which needs room beside what is alive. */
    public long pageBytes() {
        return (bytes - atlasBytes() - gpuBytes()) / 5 * 4;
    }
}
