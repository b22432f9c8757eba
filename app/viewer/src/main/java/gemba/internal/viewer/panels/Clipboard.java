package gemba.internal.viewer.panels;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** The system's clipboard. */
public record Clipboard(Supplier<String> paste, Consumer<String> copy) {
    public static final Clipboard NONE = new Clipboard(() -> "", text -> {});
}
