package gemba.internal.sectree.mesh;

import java.io.IOException;

/** Takes a scan's points one by one, so that nobody need hold them all. */
public interface PointSink {
    /**
     * All numbers are finite.
     *
     * @param colour sRGB {@code 0xFFRRGGBB}
     * @param nx with ny and nz a normal of any length, or all 0 if the file has none
     */
    void point(float x, float y, float z, int colour, float nx, float ny, float nz) throws IOException;
}
