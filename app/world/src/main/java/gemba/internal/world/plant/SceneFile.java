package gemba.internal.world.plant;

import gemba.internal.protocol.SavedText;
import gemba.internal.schemas.ErrorCode;
import gemba.internal.schemas.Refusal;
import gemba.internal.schemas.Vocabulary;
import gemba.internal.schemas.XmlReader;
import gemba.internal.schemas.xml.Message;
import gemba.internal.schemas.xml.NewPath;
import gemba.internal.schemas.xml.NewStore;
import gemba.internal.schemas.xml.Scene;
import gemba.internal.schemas.xml.SceneModel;
import gemba.internal.schemas.xml.SceneObject;
import gemba.internal.world.BadInputException;
import gemba.internal.world.UserFiles;
import gemba.internal.world.replica.ObjectState;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a scene file into a plant. It opens no model file. */
public final class SceneFile {
    private static final long MAX_BYTES = 256 << 20;
    private static final Pattern OPENING = Pattern.compile("[\\s\\uFEFF\\u00a0]*+(<\\?(?i:xml)\\s[^>]*>)?");

    private final Path file;
    private final IntList elementLines = new IntArrayList();
    private final Map<String, ModelSource> models = new LinkedHashMap<>();
    private final Map<String, ObjectState> objects = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private List<Message> elements = List.of();
    private int current;

    private SceneFile(Path file) {
        this.file = file;
    }

    public static Plant read(Path file) throws BadInputException {
        return new SceneFile(file).toPlant();
    }

    private Plant toPlant() throws BadInputException {
        XmlReader reader = new XmlReader(Vocabulary.ofScenes(), elementLines::add);
        try {
            elements = ((Scene) reader.read(text())).getModelOrObjectOrPath();
        } catch (Refusal e) {
            throw new BadInputException(file + ":" + reader.faultLine() + ": " + e.reason(), e);
        }
        try {
            // Models first, so that an object may stand above its model.
            for (current = 0; current < elements.size(); current++) {
                if (elements.get(current) instanceof SceneModel model) {
                    add(model);
                }
            }
            for (current = 0; current < elements.size(); current++) {
                if (elements.get(current) instanceof SceneObject object) {
                    add(object);
                } else if (elements.get(current) instanceof NewPath path) {
                    add(HolderElements.toState(path, Space.STANDARD, 1));
                } else if (elements.get(current) instanceof NewStore store) {
                    add(HolderElements.toState(store, Space.STANDARD));
                }
            }
        } catch (Refusal e) {
            throw new BadInputException(located(e.reason()), e);
        }
        return new Plant(models, objects, warnings);
    }

    private String text() throws BadInputException {
        StringBuilder text = new StringBuilder();
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > MAX_BYTES) {
                throw new BadInputException(file + ": A scene file may have at most " + (MAX_BYTES >> 20) + " MiB.");
            }
            SavedText.read(in, text::append);
        } catch (IOException e) {
            throw UserFiles.unreadable(file, e);
        }
        return bare(text);
    }

    /** A saved scene as an XML parser takes it. */
    public static String bare(StringBuilder text) {
        // XML allows nothing before the declaration. It has served by now, so only its line breaks stay.
        Matcher opening = OPENING.matcher(text);
        if (opening.lookingAt()) {
            text.replace(0, opening.end(), opening.group().replaceAll("[^\r\n]", ""));
        }
        // Some programs end a file with NULs or Ctrl-Z.
        while (!text.isEmpty() && text.charAt(text.length() - 1) <= ' ') {
            text.setLength(text.length() - 1);
        }
        return text.toString();
    }

    private void add(SceneModel element) throws Refusal {
        String id = element.getId();
        ModelSource source = ModelElements.toSource(
                element, src -> ModelPaths.resolve(file.toAbsolutePath().resolveSibling(""), src), Space.STANDARD);
        ModelSource earlier = models.putIfAbsent(id, source);
        if (earlier != null && !earlier.equals(source)) {
            int line = firstLine(
                    other -> other instanceof SceneModel model && model.getId().equals(id));
            throw new Refusal(
                    ErrorCode.DUPLICATE_MODEL,
                    "Model " + Refusal.quote(id) + " is declared differently on line " + line + ".");
        }
        if (earlier != null) {
            warnings.add(located("Model " + Refusal.quote(id) + " is declared twice."));
        }
    }

    private void add(SceneObject element) throws Refusal {
        ModelSource model = ModelElements.named(element.getModel(), models);
        if (model == null) {
            throw ModelElements.unknown(element.getModel(), models.keySet());
        }
        add(ObjectElements.toState(element, model, Space.STANDARD));
    }

    private void add(ObjectState state) throws Refusal {
        String id = state.id();
        if (objects.putIfAbsent(id, state) != null) {
            int line = firstLine(other ->
                    (other instanceof SceneObject object && object.getId().equals(id))
                            || (other instanceof NewPath path && path.getId().equals(id))
                            || (other instanceof NewStore store && store.getId().equals(id)));
            throw new Refusal(
                    ErrorCode.DUPLICATE_OBJECT, "The id " + Refusal.quote(id) + " is taken on line " + line + ".");
        }
    }

    private int firstLine(Predicate<Message> wanted) {
        return lineOf((int) elements.stream().takeWhile(wanted.negate()).count());
    }

    private String located(String problem) {
        return file + ":" + lineOf(current) + ": " + problem;
    }

    private int lineOf(int element) {
        return elementLines.getInt(1 + element); // The first is the root's.
    }
}
