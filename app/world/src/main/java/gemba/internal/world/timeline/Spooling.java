package gemba.internal.world.timeline;

import java.nio.file.Path;

/** Where a run goes that outgrows its cache, and how large that cache is. */
public record Spooling(Path folder, long leastBytes, long mostBytes) {
    public static Spooling into(Path folder) {
        long most = Runtime.getRuntime().maxMemory() / 4;
        return new Spooling(folder, Math.min(48 << 20, most), most);
    }

    long cacheFor(long wanted) {
        return Math.max(leastBytes, Math.min(mostBytes, wanted));
    }
}
