package gemba.internal.sectree.mesh;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Takes a model's triangles one by one, so that nobody need hold them all. */
public interface TriangleSink {
    /**
     * The arrays may be reused after the call.
     *
     * @param positions x, y, z for each corner, all finite
     * @param colours as in {@link Mesh}, for each corner
     * @param normals x, y, z for each corner; null for every triangle of a model or for none
     */
    void triangle(float[] positions, int[] colours, float @Nullable [] normals) throws IOException;
}
