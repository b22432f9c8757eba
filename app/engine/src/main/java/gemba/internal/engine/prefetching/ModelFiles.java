package gemba.internal.engine.prefetching;

import gemba.internal.engine.prefetching.disk.DiskCache;
import gemba.internal.importers.Imported;
import gemba.internal.importers.Importers;
import gemba.internal.sectree.mesh.Joint;
import gemba.internal.sectree.mesh.Mesh;
import gemba.internal.sectree.mesh.Part;
import gemba.internal.sectree.model.BakedModel;
import gemba.internal.sectree.model.Shape;
import gemba.internal.sectree.store.BakedFile;
import gemba.internal.sectree.store.Contents;
import gemba.internal.world.BadInputException;
import gemba.internal.world.plant.ModelSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** A model's parts, be its file a CAD export or one that was baked before. Nothing is built for an export. */
public final class ModelFiles {
    /** In an outline, a baked model with more triangles is the boxes of its shapes. */
    private static final long LARGEST_EXACT_OUTLINE = 100_000;

    private static final int[] BOX = {
        0, 1, 3, 0, 3, 2, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4, 2, 3, 7, 2, 7, 6, 0, 2, 6, 0, 6, 4, 1, 3, 7, 1, 7, 5
    };

    private ModelFiles() {}

    public static boolean isBaked(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(BakedFile.EXTENSION);
    }

    public static boolean isModel(Path file) {
        return isBaked(file) || Importers.isModel(file);
    }

    /** Every triangle. */
    public static Imported readParts(ModelSource source) throws BadInputException {
        return read(source, false);
    }

    /** Enough for a model's box, joints and solids. Of a large baked model it reads only the index. */
    public static Imported readOutline(ModelSource source) throws BadInputException {
        return read(source, true);
    }

    private static Imported read(ModelSource source, boolean outline) throws BadInputException {
        Bakery bakery = new Bakery(DiskCache.usual(), problem -> {});
        if (!bakery.isBaked(source)) {
            return Importers.read(source);
        }
        OpenModel model = null;
        try {
            model = bakery.find(source);
            model = model != null ? model : bakery.build(source, share -> {});
            Contents contents = model.file().contents;
            boolean boxes = outline && (contents.triangles() > LARGEST_EXACT_OUTLINE || model.url() != null);
            List<Mesh> meshes = model.file().model().shapes().stream()
                    .map(shape -> boxes ? box(shape) : shape.mesh())
                    .toList();
            return new Imported(parts(contents, meshes), contents.warnings(), List.of(source.file()));
        } catch (IOException e) {
            throw bakery.fault(source, e);
        } catch (UncheckedIOException e) {
            throw bakery.fault(source, Objects.requireNonNull(e.getCause()));
        } finally {
            if (model != null) {
                bakery.cache.close(model);
            }
        }
    }

    private static Mesh box(Shape shape) {
        float[] half = {shape.halfX, shape.halfY, shape.halfZ}, positions = new float[24];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = ((i / 3) >> (i % 3) & 1) == 0 ? -half[i % 3] : half[i % 3];
        }
        return new Mesh(positions, BOX, new int[8]);
    }

    /** Each joint is a part whose origin is its pivot. Entry 0 of the lists is the base. */
    private static Part parts(Contents contents, List<Mesh> meshes) {
        List<Vector3d> pivots = new ArrayList<>(List.of(new Vector3d()));
        contents.joints()
                .forEach(joint -> pivots.add(new Vector3d(joint.numbers()[3], joint.numbers()[4], joint.numbers()[5])));
        List<List<Part>> children =
                Stream.<List<Part>>generate(ArrayList::new).limit(pivots.size()).toList();
        for (int i = 0; i < contents.pieces().length; i++) {
            BakedModel.Placement placement = contents.placements().get(i);
            int owner = contents.pieces()[i] + 1;
            Matrix4d transform = new Matrix4d()
                    .translation(pivots.get(owner).negate(new Vector3d()))
                    .mul(placement.transform());
            children.get(owner).add(new Part("", transform, List.of(meshes.get(placement.shape())), List.of()));
        }
        for (int own = pivots.size() - 1; own > 0; own--) {
            Contents.Hinge hinge = contents.joints().get(own - 1);
            double[] numbers = hinge.numbers();
            double unit = hinge.slides() ? 1 : Math.toDegrees(1);
            Joint joint = new Joint(
                    hinge.name(),
                    hinge.slides() ? Joint.Kind.SLIDE : Joint.Kind.TURN,
                    new Vector3d(numbers),
                    unit * numbers[6],
                    unit * numbers[7]);
            Matrix4d transform =
                    new Matrix4d().translation(pivots.get(own).sub(pivots.get(hinge.parent() + 1), new Vector3d()));
            children.get(hinge.parent() + 1)
                    .add(0, new Part(hinge.name(), transform, List.of(), children.get(own), joint));
        }
        return new Part("", new Matrix4d(), List.of(), children.get(0));
    }
}
