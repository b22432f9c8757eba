package gemba.internal.sectree.mesh;

/** Unit vectors in few bits. In both forms 0 means that there is none. */
public final class Normals {
    private Normals() {}

    /** Three signed bytes, x lowest, as OpenGL reads them. The vector may have any length. */
    public static int pack(float x, float y, float z) {
        float scale = 127 / (float) Math.sqrt(x * x + y * y + z * z);
        return scale < Float.POSITIVE_INFINITY ? round(x * scale) | round(y * scale) << 8 | round(z * scale) << 16 : 0;
    }

    private static int round(float component) {
        return ((int) (component + 128.5f) - 128) & 255;
    }

    public static float get(int packed, int axis) {
        return (byte) (packed >> (8 * axis)) * (1 / 127f);
    }

    /** Two signed bytes of at most so many steps, and then a 1. */
    public static int toOctahedral(float x, float y, float z, int steps) {
        float sum = Math.abs(x) + Math.abs(y) + Math.abs(z);
        if (!(sum > 0)) {
            return 0;
        }
        float u = z >= 0 ? x / sum : Math.copySign(1 - Math.abs(y / sum), x),
                v = z >= 0 ? y / sum : Math.copySign(1 - Math.abs(x / sum), y);
        return (Math.round(steps * u) & 255) | (Math.round(steps * v) & 255) << 8 | 1 << 16;
    }

    public static void fromOctahedral(int packed, int steps, float[] into, int at) {
        float u = (byte) packed / (float) steps,
                v = (byte) (packed >> 8) / (float) steps,
                z = 1 - Math.abs(u) - Math.abs(v);
        float x = z >= 0 ? u : Math.copySign(1 - Math.abs(v), u), y = z >= 0 ? v : Math.copySign(1 - Math.abs(u), v);
        float inverse = packed == 0 ? 0 : 1 / (float) Math.sqrt(x * x + y * y + z * z);
        into[at] = x * inverse;
        into[at + 1] = y * inverse;
        into[at + 2] = z * inverse;
    }
}
