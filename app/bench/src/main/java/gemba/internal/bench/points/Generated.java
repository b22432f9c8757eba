package gemba.internal.bench.points;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A scanned mesh, and nests of instances. */
public final class Generated {
    private static final int TILE = 32;

    private Generated() {}

    /**
     * A VRML file: a hilly tile of 2,048 triangles and 32 m, then four of it, four of those, and so on.
     *
     * @param shrunk whether each level is scaled to the size of one tile, so that all cover the same
     */
    public static Path nest(Path folder, int levels, boolean shrunk) throws IOException {
        StringBuilder points = new StringBuilder(), colours = new StringBuilder(), faces = new StringBuilder();
        for (int z = 0; z <= TILE; z++) {
            for (int x = 0; x <= TILE; x++) {
                double hill = Math.pow(Math.sin(Math.PI * x / TILE) * Math.sin(Math.PI * z / TILE), 2);
                points.append(String.format(
                        Locale.ROOT,
                        "%d %.3f %d,",
                        x,
                        6 * hill + 0.3 * Math.sin(Math.PI * x / 2) * Math.sin(Math.PI * z / 2),
                        z));
                colours.append(String.format(
                        Locale.ROOT, "%.3f %.3f %.3f,", 0.3 + 0.6 * hill, 0.6 + 0.2 * hill, 0.3 + 0.3 * hill));
                int at = z * (TILE + 1) + x;
                faces.append(
                        x < TILE && z < TILE
                                ? at + " " + (at + TILE + 1) + " " + (at + TILE + 2) + " " + (at + 1) + " -1\n"
                                : "");
            }
        }
        String text = "DEF L0 Shape { geometry IndexedFaceSet { coord Coordinate { point [" + points
                + "] } color Color { color [" + colours + "] } coordIndex [" + faces + "] } }";
        for (int level = 1; level <= levels; level++) {
            long step = shrunk ? TILE : (long) TILE << (level - 1);
            StringBuilder group = new StringBuilder("DEF L" + level + " Transform { "
                    + (shrunk ? "scale .5 .5 .5 " : "") + "children [\n" + text + "\n");
            for (int copy = 1; copy < 4; copy++) {
                group.append("Transform { translation " + (copy & 1) * step + " 0 " + (copy >> 1) * step
                        + " children USE L" + (level - 1) + " }\n");
            }
            text = group.append("] }").toString();
        }
        return Files.writeString(
                Files.createDirectories(folder).resolve("nest-" + levels + (shrunk ? "-shrunk" : "") + ".wrl"),
                "#VRML V2.0 utf8\n" + text + "\n");
    }

    /** A binary STL file of a ribbed ring, 4 m across, whose triangles are all of about one size. */
    public static Path scannedMesh(Path folder, int triangles) throws IOException {
        int across = (int) Math.sqrt(triangles / 6.0), round = 3 * across;
        ByteBuffer out = ByteBuffer.allocate(84 + 100 * across * round).order(ByteOrder.LITTLE_ENDIAN);
        out.position(80).putInt(2 * across * round);
        for (int quad = 0; quad < across * round; quad++) {
            for (int[] corners : new int[][] {{0, 1, 3}, {0, 3, 2}}) {
                out.position(out.position() + 12);
                for (int corner : corners) {
                    int i = (quad / across + (corner & 1)) % round, j = (quad % across + (corner >> 1)) % across;
                    double u = 2 * Math.PI * i / round,
                            v = 2 * Math.PI * j / across,
                            tube = 0.5 + 0.04 * Math.sin(24 * u) * Math.sin(6 * v);
                    double radius = 1.5 + tube * Math.cos(v);
                    out.putFloat((float) (radius * Math.cos(u)))
                            .putFloat((float) (radius * Math.sin(u)))
                            .putFloat((float) (0.55 + tube * Math.sin(v)));
                }
                out.putShort((short) 0);
            }
        }
        return Files.write(Files.createDirectories(folder).resolve("ring-" + triangles + ".stl"), out.array());
    }
}
