package gemba.internal.sectree.mesh;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.system.MemoryUtil;

/** Owns the native copies that one call into a C library needs. */
public final class NativeScratch implements AutoCloseable {
    private final List<Buffer> buffers = new ArrayList<>();

    public IntBuffer ints(int count) {
        IntBuffer buffer = MemoryUtil.memAllocInt(Math.max(count, 1)).limit(count);
        buffers.add(buffer);
        return buffer;
    }

    public IntBuffer copy(int[] values) {
        return ints(values.length).put(0, values);
    }

    public ByteBuffer bytes(int count) {
        ByteBuffer buffer = MemoryUtil.memAlloc(Math.max(count, 1)).limit(count);
        buffers.add(buffer);
        return buffer;
    }

    public ByteBuffer copy(ByteBuffer values) {
        return bytes(values.remaining()).put(values).flip();
    }

    FloatBuffer copy(float[] values) {
        FloatBuffer buffer =
                MemoryUtil.memAllocFloat(Math.max(values.length, 1)).limit(values.length);
        buffers.add(buffer);
        return buffer.put(0, values);
    }

    public static int[] toArray(IntBuffer buffer, long count) {
        int[] values = new int[(int) count];
        buffer.get(0, values);
        return values;
    }

    @Override
    public void close() {
        buffers.forEach(MemoryUtil::memFree);
    }
}
