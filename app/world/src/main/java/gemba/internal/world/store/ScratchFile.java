package gemba.internal.world.store;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A file that is made at the first write, and that the system removes when the process ends, however it ends. */
final class ScratchFile implements AutoCloseable {
    private final Path folder;
    private @Nullable FileChannel channel;

    ScratchFile(Path folder) {
        this.folder = folder;
    }

    void write(long position, byte[] bytes, int from, int length) throws IOException {
        if (channel == null) {
            channel = open();
        }
        for (ByteBuffer rest = ByteBuffer.wrap(bytes, from, length); rest.hasRemaining(); ) {
            channel.write(rest, position + rest.position() - from);
        }
    }

    void read(long position, byte[] into) {
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(into); rest.hasRemaining(); ) {
                if (Objects.requireNonNull(channel).read(rest, position + rest.position()) < 0) {
                    throw new EOFException("The run's spool is cut short");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private FileChannel open() throws IOException {
        try {
            return openIn(Files.createDirectories(folder));
        } catch (IOException e) {
            return openIn(Path.of(System.getProperty("java.io.tmpdir")));
        }
    }

    private static FileChannel openIn(Path folder) throws IOException {
        return FileChannel.open(
                folder.resolve("gemba-" + UUID.randomUUID() + ".spool"), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    }

    @Override
    public void close() {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException e) {
            // Nothing in it is wanted any more.
        }
    }
}
