package gemba.internal.bench.points;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** What a laser scanner might make of a hall of 60 by 30 m with no roof: points at random, with noise in place and colour. */
public final class ScannedHall {
    public static final Vector3dc EYE = new Vector3d(3, 13, 1.7), TARGET = new Vector3d(40, 17, 2);
    private static final double LENGTH = 60, WIDTH = 30, HEIGHT = 8, NOISE = 0.001;

    /** Puts a point, given two numbers in [0, 1), and returns its colour. */
    private interface Patch {
        int at(double u, double v, Vector3d point);
    }

    private final List<Patch> patches = new ArrayList<>();
    private final DoubleArrayList areas = DoubleArrayList.of(0);

    private ScannedHall() {
        add(LENGTH * WIDTH, (u, v, p) -> floor(p.set(u * LENGTH, v * WIDTH, 0)));
        for (int side = 0; side < 2; side++) {
            double x = side * LENGTH, y = side * WIDTH;
            add(LENGTH * HEIGHT, (u, v, p) -> wall(p.set(u * LENGTH, y, v * HEIGHT).x, p.z));
            add(WIDTH * HEIGHT, (u, v, p) -> wall(p.set(x, u * WIDTH, v * HEIGHT).y, p.z));
        }
        for (double x = 6; x < LENGTH; x += 12) {
            box(x, 0, HEIGHT - 0.6, 0.3, WIDTH, 0.6, 0x3f6fa8);
            box(x, 9, 0, 0.4, 0.4, HEIGHT, 0x3f6fa8);
            box(x, 20.6, 0, 0.4, 0.4, HEIGHT, 0x3f6fa8);
            box(x + 2, 2, 0, 3, 2, 1.6, 0x8a6b45);
            double middle = x + 4;
            add(2 * Math.PI * 1.4 * 4.5, (u, v, p) -> {
                p.set(middle + 1.4 * Math.cos(2 * Math.PI * u), 26.5 + 1.4 * Math.sin(2 * Math.PI * u), 4.5 * v);
                return v > 0.7 && v < 0.8 ? 0xc8452f : 0xd0d4d8;
            });
        }
    }

    /** Writes a binary PLY file with colours and no normals, unless it is there. */
    public static Path write(Path folder, long points) throws IOException {
        Path file = Files.createDirectories(folder).resolve("hall-" + points + ".ply"),
                partial = folder.resolve("hall.partial");
        if (Files.exists(file)) {
            return file;
        }
        ScannedHall hall = new ScannedHall();
        double[] areas = hall.areas.toDoubleArray();
        SplittableRandom random = new SplittableRandom(5);
        Vector3d p = new Vector3d();
        ByteBuffer record = ByteBuffer.allocate(15).order(ByteOrder.LITTLE_ENDIAN);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 20)) {
            out.write(("ply\nformat binary_little_endian 1.0\nelement vertex " + points
                            + "\nproperty float x\nproperty float y\nproperty float z\n"
                            + "property uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n")
                    .getBytes(StandardCharsets.US_ASCII));
            for (long n = 0; n < points; n++) {
                int found = Arrays.binarySearch(areas, random.nextDouble() * areas[areas.length - 1]);
                int colour = hall.patches
                        .get(found >= 0 ? found : ~found - 1)
                        .at(random.nextDouble(), random.nextDouble(), p);
                record.clear();
                for (int axis = 0; axis < 3; axis++) {
                    record.putFloat((float) (p.get(axis) + NOISE * random.nextGaussian()));
                }
                for (int shift = 16; shift >= 0; shift -= 8) {
                    record.put((byte) Math.min(255, (colour >> shift & 255) + random.nextInt(-6, 7)));
                }
                out.write(record.array());
            }
        }
        return Files.move(partial, file);
    }

    private void add(double area, Patch patch) {
        patches.add(patch);
        areas.add(areas.topDouble() + area);
    }

    private void box(double x, double y, double z, double length, double width, double height, int colour) {
        for (int end = 0; end < 2; end++) {
            int side = end;
            add(length * width, (u, v, p) -> put(p, x + u * length, y + v * width, z + side * height, colour));
            add(length * height, (u, v, p) -> put(p, x + u * length, y + side * width, z + v * height, colour));
            add(width * height, (u, v, p) -> put(p, x + side * length, y + u * width, z + v * height, colour));
        }
    }

    private static int put(Vector3d point, double x, double y, double z, int colour) {
        point.set(x, y, z);
        return colour;
    }

    private static int floor(Vector3d p) {
        double fromMiddle = Math.abs(p.y - WIDTH / 2);
        return fromMiddle < 1.5
                ? 0x6e9c86
                : fromMiddle < 1.7 ? 0xe2bd3a : p.x % 6 < 0.04 || p.y % 6 < 0.04 ? 0x77787a : 0xa9aaa8;
    }

    private static int wall(double along, double z) {
        return z < 1.4 ? 0x9c5a44 : z > 4 && z < 6.5 && along % 4 > 0.8 ? 0xa9cde6 : 0xe4e0d6;
    }
}
