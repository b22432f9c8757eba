package gemba.internal.cli;

import gemba.internal.engine.prefetching.disk.DiskCache;
import gemba.internal.engine.rendering.MethodName;
import gemba.internal.engine.rendering.Stage;
import gemba.internal.engine.rendering.Studio;
import gemba.internal.engine.rendering.gl.GlContext;
import gemba.internal.engine.rendering.gl.GlfwContext;
import gemba.internal.engine.rendering.gl.GraphicsException;
import gemba.internal.sectree.select.View;
import gemba.internal.world.plant.BuiltIn;
import gemba.internal.world.plant.ModelSource;
import gemba.internal.world.plant.Plant;
import java.util.Arrays;

/** The process in which {@code doctor} tries the driver. It draws a box, and looks whether it is there. */
public final class GraphicsProbe {
    static final String OFFSCREEN = "offscreen", WINDOW = "window";

    private GraphicsProbe() {}

    public static void main(String[] arguments) {
        try {
            System.out.println(arguments[0].equals(WINDOW) ? openWindow() : draw());
            System.exit(Main.DONE);
        } catch (GraphicsException e) {
            System.out.println(e.getMessage());
            System.exit(Main.BAD_INPUT);
        }
    }

    private static String openWindow() {
        try (GlContext context = GlfwContext.open("Gemba", 16, 16, false)) {
            return context.description();
        }
    }

    private static String draw() {
        View view = new View();
        view.width = view.height = 64;
        try (Stage stage = new Stage(DiskCache.usual().root, MethodName.FULL, problem -> {});
                Studio studio = new Studio(stage, view)) {
            byte[] empty = studio.still(1).picture().png();
            stage.replica.apply(
                    Plant.ofModel(ModelSource.of(BuiltIn.named("box"), null)).asUpdate());
            stage.awaitLoaded(progress -> {});
            studio.aim(null, null);
            byte[] box = studio.still(1).picture().png();
            stage.replica.replace(Plant.empty().asUpdate());
            if (Arrays.equals(box, studio.still(1).picture().png()) || Arrays.equals(box, empty)) {
                throw new GraphicsException(studio.description() + " opens, and draws nothing. Update the driver.");
            }
            return studio.description();
        }
    }
}
