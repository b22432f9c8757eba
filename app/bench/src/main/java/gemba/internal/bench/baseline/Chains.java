package gemba.internal.bench.baseline;

import gemba.internal.sectree.model.Shape;
import java.util.Arrays;
import java.util.Collection;

/** Every shape's chain by every simplifier. */
public final class Chains {
    /** Above so many distinct triangles, making each level from the original would take minutes. */
    private static final long THOROUGH_TRIANGLES = 2_000_000;

    /** By simplifier, then by the id of the shape's whole drawable. */
    private final Chain[][] chains;

    public Chains(Collection<Shape> shapes, boolean quick) {
        boolean fromOriginal =
                !quick && shapes.stream().mapToLong(shape -> shape.triangles).sum() <= THOROUGH_TRIANGLES;
        int ids = shapes.stream().mapToInt(shape -> shape.id + 1).max().orElse(0);
        Chain[][] made = new Chain[Simplifier.values().length][ids];
        Arrays.stream(Simplifier.values())
                .parallel()
                .forEach(simplifier -> shapes.parallelStream()
                        .forEach(shape ->
                                made[index(simplifier)][shape.id] = Chain.of(shape, simplifier, fromOriginal)));
        chains = made;
    }

    Chain of(Shape shape, Simplifier simplifier) {
        return chains[index(simplifier)][shape.id];
    }

    @SuppressWarnings("EnumOrdinal")
    private static int index(Simplifier simplifier) {
        return simplifier.ordinal();
    }
}
