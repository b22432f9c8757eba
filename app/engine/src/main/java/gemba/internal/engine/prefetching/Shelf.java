package gemba.internal.engine.prefetching;

import gemba.internal.engine.prefetching.remote.Http;
import gemba.internal.sectree.model.BakedModel;
import gemba.internal.sectree.paging.Backoff;
import gemba.internal.sectree.paging.Pager;
import gemba.internal.sectree.paging.Volume;
import gemba.internal.world.plant.ModelSource;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The models that are open, each with its pages in the pager's hands. Any thread may use it. */
final class Shelf {
    /** A model as it was handed to the renderer. */
    record Shown(ModelSource source, OpenModel open, Volume volume) {}

    /** Hears of damage to a model, and of an outage. */
    interface Alarm {
        void raise(Shown shown, IOException problem);
    }

    /** One texture may take this share of the cap. */
    private static final int TEXTURES_A_CAP = 8;

    private final Pager pager;
    private final ModelCache cache;
    private final Alarm alarm;
    private final Map<ModelSource, Shown> shown = new ConcurrentHashMap<>();

    Shelf(Pager pager, ModelCache cache, Alarm alarm) {
        this.pager = pager;
        this.cache = cache;
        this.alarm = alarm;
    }

    @Nullable
    Shown get(ModelSource source) {
        return shown.get(source);
    }

    /** Replaces what the source had. The piece is null unless the file holds more than the source asks for. */
    BakedModel put(ModelSource source, OpenModel open, @Nullable String piece) {
        Backoff backoff = open.url() == null ? new Backoff() : Http.backoff(open.url());
        AtomicReference<Shown> self = new AtomicReference<>();
        Volume volume = new Volume(pager, backoff, problem -> alarm.raise(Objects.requireNonNull(self.get()), problem));
        Shown next = new Shown(source, open, volume);
        self.set(next);
        pager.addIndex(open.file().indexBytes());
        close(shown.put(source, next));
        return open.file().model(volume, pager.cap.bytes() / TEXTURES_A_CAP, piece);
    }

    void remove(ModelSource source) {
        close(shown.remove(source));
    }

    void clear() {
        shown.keySet().forEach(this::remove);
    }

    private void close(@Nullable Shown old) {
        if (old != null) {
            old.volume.retire();
            pager.addIndex(-old.open.file().indexBytes());
            cache.close(old.open);
        }
    }
}
