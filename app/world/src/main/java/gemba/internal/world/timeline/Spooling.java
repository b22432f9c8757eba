package gemba.internal.world.timeline;

import java.nio.file.Path;

/** Where runs go that outgrow their caches, and how large those are. It serves one stage, and so one thread. */
public final class Spooling {
    final Path folder;
    private final long sharedBytes, mostBytes;
    private int runs = 1;

    /** A run whose live objects need more than its part of the shared bytes gets more, up to the most. */
    public Spooling(Path folder, long sharedBytes, long mostBytes) {
        this.folder = folder;
        this.sharedBytes = sharedBytes;
        this.mostBytes = mostBytes;
    }

    public static Spooling into(Path folder) {
        long most = Runtime.getRuntime().maxMemory() / 4;
        return new Spooling(folder, Math.min(48 << 20, most), most);
    }

    public void shareAmong(int count) {
        runs = count;
    }

    long cacheFor(long wanted) {
        return Math.max(sharedBytes / runs, Math.min(mostBytes, wanted));
    }
}
