package gemba.internal.engine.rendering.gl;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.lwjgl.stb.STBIWriteCallback;
import org.lwjgl.stb.STBImageWrite;
import org.lwjgl.system.MemoryUtil;

/**
 * A finished picture.
 *
 * @param pixels {@code 0xRRGGBB} in the low bytes, row by row from the top
 */
public record Picture(int width, int height, int[] pixels) {
    public int rgb(int x, int y) {
        return pixels[y * width + x] & 0xffffff;
    }

    /** Encodes with stb, because ImageIO can hang beside GLFW on macOS. */
    public byte[] png() {
        return encode(0);
    }

    /** The quality is from 1 to 100. */
    public byte[] jpeg(int quality) {
        return encode(quality);
    }

    private byte[] encode(int quality) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteBuffer rgb = MemoryUtil.memAlloc(3 * pixels.length);
        try (STBIWriteCallback sink = STBIWriteCallback.create((context, data, size) -> {
            byte[] bytes = new byte[size];
            STBIWriteCallback.getData(data, size).get(bytes);
            out.writeBytes(bytes);
        })) {
            for (int pixel : pixels) {
                rgb.put((byte) (pixel >> 16)).put((byte) (pixel >> 8)).put((byte) pixel);
            }
            boolean written = quality == 0
                    ? STBImageWrite.stbi_write_png_to_func(sink, 0, width, height, 3, rgb.flip(), 3 * width)
                    : STBImageWrite.stbi_write_jpg_to_func(sink, 0, width, height, 3, rgb.flip(), quality) != 0;
            if (!written) {
                throw new GraphicsException("There is not enough memory to encode the picture. Use a smaller --size.");
            }
        } finally {
            MemoryUtil.memFree(rgb);
        }
        return out.toByteArray();
    }
}
