package gemba.internal.bench.baseline;

import gemba.internal.sectree.model.Drawable;
import gemba.internal.sectree.model.Shape;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * A shape's levels of detail, the shape itself first.
 *
 * @param errors as shares of the shape's radius
 */
record Chain(Drawable[] levels, int[] triangles, float[] errors) {
    private static final double STEP = 0.6, STALLED = 0.9;

    /** Levels are a little better when each is made from the original, and far quicker from the one before. */
    static Chain of(Shape shape, Simplifier simplifier, boolean fromOriginal) {
        List<Drawable> levels = new ArrayList<>(List.of(shape.whole.fetch()));
        FloatArrayList errors = FloatArrayList.of(0);
        Simplifier.Result original = new Simplifier.Result(shape.mesh(), 0), last = original;
        for (int target = (int) (STEP * shape.triangles); target >= 2; ) {
            Simplifier.Result source = fromOriginal ? original : last;
            Simplifier.Result next = simplifier.simplify(source.mesh(), target);
            int before = last.mesh().triangleCount();
            if (next.mesh().triangleCount() > STALLED * before && simplifier != Simplifier.SLOPPY) {
                next = Simplifier.SLOPPY.simplify(source.mesh(), target);
            }
            int triangles = next.mesh().triangleCount();
            if (triangles > 0 && triangles < before) {
                last = new Simplifier.Result(next.mesh(), Math.max(last.error(), source.error() + next.error()));
                levels.add(new Drawable(last.mesh()));
                errors.add(last.error() / shape.radius);
            }
            target = (int) (STEP * Math.min(target, last.mesh().triangleCount()));
        }
        return new Chain(
                levels.toArray(Drawable[]::new),
                levels.stream().mapToInt(level -> level.mesh.triangleCount()).toArray(),
                errors.toFloatArray());
    }
}
