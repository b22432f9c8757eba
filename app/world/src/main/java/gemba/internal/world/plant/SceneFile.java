package gemba.internal.world.plant;

import gemba.internal.schemas.ErrorCode;
import gemba.internal.schemas.Refusal;
import gemba.internal.schemas.xml.Model;
import gemba.internal.schemas.xml.NewPath;
import gemba.internal.schemas.xml.NewStore;
import gemba.internal.schemas.xml.SceneArray;
import gemba.internal.schemas.xml.SceneCamera;
import gemba.internal.schemas.xml.SceneFloor;
import gemba.internal.schemas.xml.SceneGroup;
import gemba.internal.schemas.xml.SceneInclude;
import gemba.internal.schemas.xml.SceneItems;
import gemba.internal.schemas.xml.SceneModel;
import gemba.internal.schemas.xml.SceneObject;
import gemba.internal.world.BadInputException;
import gemba.internal.world.motion.Placement;
import gemba.internal.world.motion.Travel;
import gemba.internal.world.replica.ObjectState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Reads a scene file into a plant, with its groups, arrays and includes written out. It opens no model file. */
public final class SceneFile {
    public static final int MOST_ELEMENTS = 4_000_000;
    private static final String FLOOR_ID = "floor-plan";

    /** Tells apart the models of included files that have the same id. */
    public static final String MODEL_COPY = ObjectState.OWN;

    private static final int DEEPEST_INCLUDE = 16;
    private static final double FLOOR_LIFT = 0.005;
    private static final Pattern OPENING = Pattern.compile("[\\s\\uFEFF\\u00a0]*+(<\\?(?i:xml)\\s[^>]*>)?");

    /** What the enclosing elements do to an element. */
    private record Context(
            SceneDocument document, Map<String, ModelSource> models, Placement frame, String prefix, String suffix) {
        Context within(List<Double> position, List<Double> rotation, @Nullable String more) {
            return new Context(
                    document,
                    models,
                    frame.carry(ObjectElements.placement(position, rotation, Space.STANDARD)),
                    more == null ? prefix : prefix + more,
                    suffix);
        }
    }

    private record Source(SceneDocument document, Object element) {}

    private final Map<String, ModelSource> models = new LinkedHashMap<>();
    private final Map<String, ObjectState> objects = new LinkedHashMap<>();
    private final Map<String, Source> sources = new HashMap<>();
    private final Map<String, SavedCamera> cameras = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<Path, Context> opened = new HashMap<>();
    private final List<Path> including = new ArrayList<>();
    private long elements;

    private SceneFile() {}

    public static Plant read(Path file) throws BadInputException {
        SceneFile scene = new SceneFile();
        scene.including.add(ModelPaths.real(file));
        Context context = scene.open(file, Map.of());
        scene.addAll(context.document().root, context);
        return new Plant(scene.models, scene.objects, List.copyOf(scene.cameras.values()), scene.warnings);
    }

    /** What each {@code model} and {@code floor} of this one file means, in the file's order. */
    public static List<ModelSource> modelsIn(Path file) throws BadInputException {
        SceneDocument document = new SceneDocument(file);
        List<ModelSource> found = new ArrayList<>();
        collect(document.root, document, found);
        return found;
    }

    private static void collect(SceneItems items, SceneDocument document, List<ModelSource> found)
            throws BadInputException {
        for (Object element : items.getModelOrObjectOrPath()) {
            if (element instanceof SceneItems group) {
                collect(group, document, found);
            } else if (element instanceof SceneModel model) {
                found.add(sourceOf(model, document, element));
            } else if (element instanceof SceneFloor floor) {
                found.add(sourceOf(sheetOf(floor), document, element));
            }
        }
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

    /** Reads a file and its models, so that an object may stand above its model. */
    private Context open(Path file, Map<String, ModelSource> inherited) throws BadInputException {
        SceneDocument document = new SceneDocument(file);
        Map<String, ModelSource> own = new LinkedHashMap<>();
        declareAll(document.root, document, own, new HashMap<>());
        own.forEach(this::register);
        inherited.forEach(own::putIfAbsent);
        return new Context(document, own, Placement.WORLD, "", "");
    }

    private void register(String id, ModelSource model) {
        if (!model.equals(models.get(id))) {
            models.put(models.containsKey(id) ? id + MODEL_COPY + models.size() : id, model);
        }
    }

    private void declareAll(
            SceneItems items, SceneDocument document, Map<String, ModelSource> own, Map<String, Object> declarations)
            throws BadInputException {
        for (Object element : items.getModelOrObjectOrPath()) {
            if (element instanceof SceneItems group) {
                declareAll(group, document, own, declarations);
            } else if (element instanceof SceneModel model) {
                String name = "Model " + Refusal.quote(model.getId());
                ModelSource source = sourceOf(model, document, element),
                        earlier = own.putIfAbsent(model.getId(), source);
                Object first = declarations.putIfAbsent(model.getId(), element);
                if (first != null && !source.equals(earlier)) {
                    throw new BadInputException(document.located(
                            element, name + " is declared differently on line " + document.lineOf(first) + "."));
                } else if (first != null) {
                    warnings.add(document.located(element, name + " is declared twice."));
                }
            }
        }
    }

    private static ModelSource sourceOf(Model model, SceneDocument document, Object element) throws BadInputException {
        try {
            return ModelElements.toSource(model, document::find, Space.STANDARD);
        } catch (Refusal e) {
            throw new BadInputException(document.located(element, e.reason()), e);
        }
    }

    private void addAll(SceneItems items, Context context) throws BadInputException {
        for (Object element : items.getModelOrObjectOrPath()) {
            try {
                add(element, context);
            } catch (Refusal e) {
                throw new BadInputException(context.document().located(element, e.reason()), e);
            }
        }
    }

    private void add(Object element, Context context) throws Refusal, BadInputException {
        count(1);
        if (element instanceof SceneObject object) {
            ModelSource model = ModelElements.named(object.getModel(), context.models());
            if (model == null) {
                throw ModelElements.unknown(object.getModel(), context.models().keySet());
            }
            place(ObjectElements.toState(object, model, Space.STANDARD), element, context);
        } else if (element instanceof NewPath path) {
            place(HolderElements.toState(path, Space.STANDARD, 1), element, context);
        } else if (element instanceof NewStore store) {
            place(HolderElements.toState(store, Space.STANDARD), element, context);
        } else if (element instanceof SceneGroup group) {
            Context inner = context.within(group.getPosition(), group.getRotation(), group.getPrefix());
            if (group instanceof SceneArray array) {
                repeat(array, 0, inner);
            } else {
                addAll(group, inner);
            }
        } else if (element instanceof SceneInclude include) {
            include(include, context.within(include.getPosition(), include.getRotation(), include.getPrefix()));
        } else if (element instanceof SceneCamera camera) {
            add(camera, context);
        } else if (element instanceof SceneFloor floor) {
            add(floor, context);
        }
    }

    private void count(long more) throws Refusal {
        elements += more;
        if (elements > MOST_ELEMENTS) {
            throw new Refusal(
                    ErrorCode.TOO_LARGE,
                    "With its arrays and includes written out, a scene may have at most " + MOST_ELEMENTS
                            + " elements.");
        }
    }

    private void repeat(SceneArray array, int axis, Context context) throws Refusal, BadInputException {
        if (axis == array.getCount().size()) {
            addAll(array, context);
            return;
        }
        if (axis == 0) {
            count((long) Math.min(
                    Integer.MAX_VALUE,
                    array.getCount().stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b)));
        }
        for (int copy = 0; copy < array.getCount().get(axis); copy++) {
            // A single row may run any way.
            Vector3d offset = Space.STANDARD.position(array.getStep());
            offset = array.getCount().size() == 1 ? offset : new Vector3d().setComponent(axis, offset.get(axis));
            Placement frame =
                    context.frame().carry(new Placement(Travel.restingAt(offset.mul(copy)), Placement.WORLD.turn()));
            repeat(
                    array,
                    axis + 1,
                    new Context(
                            context.document(),
                            context.models(),
                            frame,
                            context.prefix(),
                            context.suffix() + "-" + (copy + 1)));
        }
    }

    private void include(SceneInclude include, Context context) throws Refusal, BadInputException {
        Path file = context.document().find(include.getSrc()), real = ModelPaths.real(file);
        String name = Refusal.quote(include.getSrc());
        if (including.contains(real) || including.size() > DEEPEST_INCLUDE) {
            throw new Refusal(
                    ErrorCode.TOO_DEEP,
                    including.contains(real)
                            ? name + " includes itself."
                            : "Includes may nest at most " + DEEPEST_INCLUDE + " deep.");
        }
        if (!Files.isRegularFile(file)) {
            throw new Refusal(ErrorCode.INVALID_VALUE, "There is no file " + name + " to include.");
        }
        Context read = opened.get(real);
        if (read == null) {
            read = open(file, context.models());
            opened.put(real, read);
        }
        including.add(real);
        addAll(
                read.document().root,
                new Context(read.document(), read.models(), context.frame(), context.prefix(), context.suffix()));
        including.remove(real);
    }

    private void add(SceneCamera camera, Context context) throws Refusal {
        String id = context.prefix() + camera.getId() + context.suffix();
        Matrix4d frame = new Matrix4d()
                .translation(context.frame().positionAt(0))
                .rotate(context.frame().orientationAt(0));
        Vector3d eye = frame.transformPosition(Space.STANDARD.position(camera.getEye())),
                target = frame.transformPosition(Space.STANDARD.position(camera.getTarget()));
        if (!(eye.distance(target) > 1e-9)) {
            throw new Refusal(ErrorCode.INVALID_VALUE, "The camera's 'eye' and 'target' are the same point.");
        }
        if (cameras.putIfAbsent(id, new SavedCamera(id, eye, target, camera.getFov())) != null) {
            throw new Refusal(ErrorCode.DUPLICATE_OBJECT, "There is a camera " + Refusal.quote(id) + " already.");
        }
    }

    private static Model sheetOf(SceneFloor floor) {
        Model sheet = new Model();
        sheet.setId(Objects.requireNonNullElse(floor.getId(), FLOOR_ID));
        sheet.setSrc(floor.getSrc());
        sheet.getSize().addAll(floor.getSize());
        if (floor.getSize().size() == 2) {
            sheet.getSize().add(0.0);
        }
        return sheet;
    }

    private void add(SceneFloor floor, Context context) throws Refusal, BadInputException {
        Model sheet = sheetOf(floor);
        ModelSource model = sourceOf(sheet, context.document(), floor);
        register(sheet.getId(), model);
        Placement at =
                context.within(floor.getPosition(), floor.getRotation(), null).frame();
        String id = ObjectState.OWN + "floor " + objects.size();
        objects.put(
                id,
                new ObjectState(
                        id,
                        model,
                        new Vector3d(1),
                        Travel.restingAt(at.positionAt(0).add(0, 0, FLOOR_LIFT)),
                        at.turn(),
                        0,
                        false));
    }

    private void place(ObjectState local, Object element, Context context) throws Refusal {
        String id = context.prefix() + local.id() + context.suffix();
        Placement at = context.frame().equals(Placement.WORLD)
                ? local.placement()
                : context.frame().carry(local.placement());
        objects.put(id, local.asPiece(id, local.model(), at));
        Source first = sources.putIfAbsent(id, new Source(context.document(), element));
        if (first != null) {
            String where = first.element().equals(element)
                    ? "by another copy of this file. Give each <include> a 'prefix'"
                    : "on line " + first.document().lineOf(first.element())
                            + (first.document().equals(context.document()) ? "" : " of " + first.document().file);
            throw new Refusal(ErrorCode.DUPLICATE_OBJECT, "The id " + Refusal.quote(id) + " is taken " + where + ".");
        }
    }
}
