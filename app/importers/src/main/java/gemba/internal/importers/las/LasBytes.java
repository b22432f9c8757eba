package gemba.internal.importers.las;

import com.github.mreutegg.laszip4j.laszip.ByteStreamIn;
import gemba.internal.importers.io.Content;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** A file's bytes through one small buffer. The library's own stream maps the whole file, which no memory cap allows. */
final class LasBytes extends ByteStreamIn {
    private final Path file;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(1 << 17).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private InputStream in;

    /** Where the buffer starts in the file, and where the stream stands. */
    private long start, streamAt;

    private boolean ended;

    LasBytes(Path file) throws IOException {
        this.file = file;
        in = Content.open(file);
    }

    /** Whether a read has gone past the end. The decoder swallows the exception that says so. */
    boolean ended() {
        return ended;
    }

    /** The shared buffer, with at least this many bytes, up to 64 KiB, ahead of its position. */
    ByteBuffer ahead(int bytes) {
        if (buffer.remaining() < bytes) {
            try {
                fill(bytes);
            } catch (IOException e) {
                ended |= e instanceof EOFException;
                throw new UncheckedIOException(e);
            }
        }
        return buffer;
    }

    private void fill(int bytes) throws IOException {
        start += buffer.position();
        buffer.compact().flip();
        long wanted = start + buffer.limit();
        if (wanted < streamAt) {
            in.close();
            in = Content.open(file);
            streamAt = 0;
        }
        long gap = wanted - streamAt;
        // A skip that fails leaves the stream anywhere.
        streamAt = Long.MAX_VALUE;
        in.skipNBytes(gap);
        int count = in.readNBytes(buffer.array(), buffer.limit(), buffer.capacity() - buffer.limit());
        streamAt = wanted + count;
        buffer.limit(buffer.limit() + count);
        if (buffer.limit() < bytes) {
            throw new EOFException();
        }
    }

    /** The next bytes, as a buffer of their own. */
    ByteBuffer take(int length) {
        byte[] bytes = new byte[length];
        getBytes(bytes, length);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public byte getByte() {
        return ahead(1).get();
    }

    @Override
    public void getBytes(byte[] bytes, int length) {
        for (int at = 0; at < length; ) {
            int count = Math.min(length - at, ahead(1).remaining());
            buffer.get(bytes, at, count);
            at += count;
        }
    }

    @Override
    public char get16bitsLE() {
        return ahead(2).getChar();
    }

    @Override
    public int get32bitsLE() {
        return ahead(4).getInt();
    }

    @Override
    public long get64bitsLE() {
        return ahead(8).getLong();
    }

    @Override
    public char get16bitsBE() {
        return Character.reverseBytes(get16bitsLE());
    }

    @Override
    public int get32bitsBE() {
        return Integer.reverseBytes(get32bitsLE());
    }

    @Override
    public long get64bitsBE() {
        return Long.reverseBytes(get64bitsLE());
    }

    @Override
    public boolean isSeekable() {
        return true;
    }

    @Override
    public long tell() {
        return start + buffer.position();
    }

    @Override
    public boolean seek(long position) {
        if (position >= start && position <= start + buffer.limit()) {
            buffer.position((int) (position - start));
        } else {
            start = position < 0 ? Long.MAX_VALUE / 2 : position;
            buffer.limit(0);
        }
        return true;
    }

    @Override
    public boolean seekEnd(long distance) {
        try {
            return seek(Content.size(file) - distance);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
