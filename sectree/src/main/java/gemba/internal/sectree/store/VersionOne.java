package gemba.internal.sectree.store;

import gemba.internal.sectree.build.FarOrder;
import gemba.internal.sectree.build.SecTree;
import gemba.internal.sectree.mesh.Mesh;
import gemba.internal.sectree.mesh.Texture;
import gemba.internal.sectree.model.Drawable;
import gemba.internal.sectree.model.Ladder;
import gemba.internal.sectree.model.Shape;
import gemba.internal.sectree.paging.DamagedException;
import gemba.internal.sectree.paging.Page;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Converts a baked file of format version 1, which holds plain arrays in sections and has no pages.
 *
 * <pre>
 * header   0 magic "GEMBAKED"   8 version   12 sections   16 table's position (long)   24 table's CRC-32C
 * entry    0 kind               4 index      8 position (long)   16 length              20 CRC-32C
 * </pre>
 */
public final class VersionOne {
    private static final int ENTRY = 24, MODEL = 1, MESH = 2, TEXTURE = 3, TREE = 100, LADDER = 200;

    private record Key(int kind, int index) {}

    private record Entry(long position, int length, int checksum) {}

    private final ByteSource source;
    private final Map<Key, Entry> entries = new HashMap<>();

    private VersionOne(ByteSource source) throws IOException {
        this.source = source;
        ByteBuffer header = PageFile.header(source);
        long length = (long) ENTRY * header.getInt(12);
        ByteBuffer table = checked(new Entry(header.getLong(16), Math.toIntExact(length), header.getInt(24)));
        while (table.hasRemaining()) {
            entries.put(
                    new Key(table.getInt(), table.getInt()),
                    new Entry(table.getLong(), table.getInt(), table.getInt()));
        }
    }

    /** Null for a file of another version. Otherwise a number that differs between files that differ. */
    public static @Nullable Integer identity(ByteSource source) throws IOException {
        ByteBuffer header = PageFile.header(source);
        return header.getInt() == 1 ? header.getInt(24) : null;
    }

    /** Adds the model to the writer, and returns its warnings. */
    public static List<String> convert(ByteSource source, BakedWriter out) throws IOException {
        try {
            return new VersionOne(source).convert(out);
        } catch (BufferUnderflowException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | ArithmeticException e) {
            throw Blob.unfit(e);
        }
    }

    private List<String> convert(BakedWriter out) throws IOException {
        SectionReader in = section(MODEL, 0);
        List<Texture> textures = new ArrayList<>();
        for (int count = in.getInt(); textures.size() < count; ) {
            SectionReader image = section(TEXTURE, textures.size());
            textures.add(new Texture(image.getInt(), image.getInt(), image.ints()));
        }
        int[] textureOf = in.ints();
        out.add(
                textureOf.length,
                index -> {
                    try {
                        return shape(index, textureOf[index] < 0 ? null : textures.get(textureOf[index]));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                Contents.readPlacements(in, textureOf.length));
        return in.texts();
    }

    private Shape shape(int index, @Nullable Texture texture) throws IOException {
        Mesh mesh = mesh(section(MESH, index), texture);
        Shape shape;
        if (entries.containsKey(new Key(TREE, index))) {
            SectionReader in = section(TREE, index);
            SecTree tree = TreeCodec.checked(new SecTree(in.ints(), in.ints(), in.floats()));
            Blob.require(tree.order().length == mesh.triangleCount());
            shape = Shape.of(mesh, tree, FarOrder.of(tree));
        } else {
            shape = Shape.build(mesh);
        }
        return entries.containsKey(new Key(LADDER, index))
                ? shape.with(ladder(section(LADDER, index), shape, texture))
                : shape;
    }

    private static Ladder ladder(SectionReader in, Shape shape, @Nullable Texture texture) {
        List<Ladder.Rung> rungs = new ArrayList<>();
        for (int count = in.getInt(); count > 0; count--) {
            Mesh mesh = mesh(in, texture);
            rungs.add(new Ladder.Rung(Page.pinned(new Drawable(mesh)), mesh.triangleCount(), in.floats()));
        }
        rungs.add(Ladder.Rung.exact(shape));
        return new Ladder(rungs, in.getFloat(), in.ints(), in.longs(), true);
    }

    private static Mesh mesh(SectionReader in, @Nullable Texture texture) {
        Mesh mesh = new Mesh(in.floats(), in.ints(), in.ints(), orNull(in.floats()), orNull(in.floats()), texture);
        Blob.require(mesh.triangleCount() > 0);
        return mesh;
    }

    private static float @Nullable [] orNull(float[] values) {
        return values.length == 0 ? null : values;
    }

    private SectionReader section(int kind, int index) throws IOException {
        Entry entry = entries.get(new Key(kind, index));
        if (entry == null) {
            throw new DamagedException("the baked file lacks a section");
        }
        return new SectionReader(checked(entry));
    }

    private ByteBuffer checked(Entry entry) throws IOException {
        ByteBuffer bytes = PageFile.read(source, entry.position(), entry.length());
        if (Blob.checksum(bytes) != entry.checksum()) {
            source.distrust(entry.position(), entry.length());
            throw Blob.mismatch();
        }
        return bytes;
    }
}
