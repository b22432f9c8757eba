package gemba.internal.engine.prefetching;

import gemba.internal.sectree.model.BakedModel;
import gemba.internal.sectree.store.BakedFile;
import gemba.internal.world.plant.ModelSource;
import org.jspecify.annotations.Nullable;

/**
 * A model that can be drawn. It comes again when it has its stand-ins, and when its file has changed or failed.
 *
 * @param file null for the marked box of a model that could not be read
 */
public record ReadyModel(
        ModelSource source, BakedModel model, @Nullable BakedFile file) {
    public boolean real() {
        return file != null;
    }
}
