package gemba.internal.cli;

import gemba.internal.engine.prefetching.ModelFiles;
import gemba.internal.engine.prefetching.disk.DiskCache;
import gemba.internal.engine.prefetching.disk.SceneText;
import gemba.internal.sectree.store.BakedFile;
import gemba.internal.tables.layout.LayoutXml;
import gemba.internal.world.BadInputException;
import gemba.internal.world.plant.ModelPaths;
import gemba.internal.world.plant.ModelSource;
import gemba.internal.world.plant.Plant;
import gemba.internal.world.plant.SceneFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The folder that {@code bake --out} writes: baked models, and a scene that needs nothing else. */
final class BakedFolder {
    private static final String HEAD = "<!-- Written by gemba bake, which may replace it. -->\n";
    /** What a baked model has taken into its triangles. */
    private static final Set<String> BAKED_IN = Set.of("unit", "up", "forward", "origin", "size", "shape", "color");

    private final Path folder, sceneFile;
    private final Map<Object, String> names = new HashMap<>();
    private final Set<String> taken = new HashSet<>(Set.of("scene.xml"));
    private final Set<Path> copied = new HashSet<>();

    BakedFolder(Path folder, Collection<ModelSource> sources, boolean withScene) throws BadInputException, IOException {
        this.folder = Files.createDirectories(folder).toRealPath();
        this.sceneFile = folder.resolve("scene.xml");
        if (withScene
                && Files.exists(sceneFile)
                && !Files.readString(sceneFile, StandardCharsets.ISO_8859_1).startsWith(HEAD.strip())) {
            throw new BadInputException(
                    sceneFile + ": This scene was not written by bake, and would be lost. Name another folder.");
        }
        DiskCache.deleteLeftovers(folder);
        sources.stream()
                .filter(BakedFolder::needsFile)
                .forEach(source -> name(source, source.stem(), BakedFile.EXTENSION));
    }

    /** Every Gemba can draw a built-in shape. */
    static boolean needsFile(ModelSource source) {
        return source.builtIn() == null || source.parts().stream().anyMatch(part -> part.geometry() != null);
    }

    /** Names must differ by more than letter case, or they collide on Windows and macOS. */
    private String name(Object what, String stem, String extension) {
        return names.computeIfAbsent(what, unused -> {
            String name = stem + extension;
            for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
                name = stem + "-" + copy + extension;
            }
            return name;
        });
    }

    Path path() {
        return folder;
    }

    boolean names(ModelSource source) {
        return names.containsKey(source);
    }

    Path fileOf(ModelSource source) {
        return folder.resolve(name(source, source.stem(), BakedFile.EXTENSION));
    }

    /** Writes the scene as it was written, but for what it says of files. */
    void addScene(Path file, Plant plant) throws BadInputException, IOException {
        addScene(rewritten(file, plant).stripLeading());
    }

    void addScene(String xml) throws IOException {
        Outputs.replace(sceneFile, (HEAD + xml).getBytes(StandardCharsets.UTF_8));
    }

    private String rewritten(Path scene, Plant plant) throws BadInputException, IOException {
        boolean[] jointsBakedIn = {false};
        // A scene that is too large to write out is its own model, and is packed as a table of one object would be.
        boolean layout = Inputs.isLayout(scene)
                || plant.models().values().stream()
                        .anyMatch(model -> model.builtIn() == null
                                && ModelPaths.real(model.file()).equals(ModelPaths.real(scene)));
        // Ids repeat among included scenes, so models go by their order.
        Iterator<ModelSource> models = (layout ? List.<ModelSource>of() : SceneFile.modelsIn(scene)).iterator();
        try (InputStream in = layout
                ? new ByteArrayInputStream(
                        LayoutXml.of(plant, Inputs.folderOf(scene)).getBytes(StandardCharsets.UTF_8))
                : Files.newInputStream(scene)) {
            return SceneText.copy(scene.toString(), in, (parent, element, attributes, line) -> {
                if (parent.equals("model") && element.equals("part") && jointsBakedIn[0]) {
                    return false;
                }
                String src = attributes.get("src");
                Path file = src == null ? null : ModelPaths.resolve(scene, src, line);
                ModelSource model = !element.equals("model") && !element.equals("floor")
                        ? null
                        : layout ? plant.models().get(attributes.get("id")) : models.next();
                if (element.equals("model")) {
                    jointsBakedIn[0] = model != null && needsFile(model) && !ModelFiles.isBaked(model.file());
                }
                if (model != null && needsFile(model)) {
                    attributes.keySet().removeAll(BAKED_IN);
                    attributes.put("src", String.valueOf(fileOf(model).getFileName()));
                } else if (file != null) {
                    attributes.put("src", carryOver(file, plant, element.equals("include")));
                }
                return true;
            });
        }
    }

    /** Any other file that a scene names is copied, and so is all that another scene names. */
    private String carryOver(Path file, Plant plant, boolean scene) throws BadInputException, IOException {
        String own = String.valueOf(file.getFileName()),
                stem = ModelSource.of(file).stem(),
                name = name(file, stem, own.substring(stem.length()));
        Path copy = folder.resolve(name);
        if (!Files.isRegularFile(file)) {
            Terminal.warning(file + ": There is no such file, so the folder lacks it.");
        } else if (copied.add(file) && !ModelPaths.real(copy).equals(ModelPaths.real(file))) {

            Outputs.replace(
                    copy, scene ? rewritten(file, plant).getBytes(StandardCharsets.UTF_8) : Files.readAllBytes(file));
        }
        return name;
    }
}
