package gemba.internal.importers;

import gemba.internal.sectree.mesh.Part;
import java.nio.file.Path;
import java.util.List;
import org.joml.Matrix4d;

/**
 * A model as read from its files.
 *
 * @param root its transform includes the conversion to metres, Z up and +X forward
 * @param files every file that was read or looked for in vain, the model's own first; a change to any outdates a bake
 */
public record Imported(Part root, List<String> warnings, List<Path> files) {
    static Imported together(List<Imported> models) {
        if (models.size() == 1) {
            return models.get(0);
        }
        return new Imported(
                new Part(
                        "",
                        new Matrix4d(),
                        List.of(),
                        models.stream().map(Imported::root).toList()),
                models.stream().flatMap(model -> model.warnings.stream()).toList(),
                models.stream()
                        .flatMap(model -> model.files.stream())
                        .distinct()
                        .toList());
    }
}
