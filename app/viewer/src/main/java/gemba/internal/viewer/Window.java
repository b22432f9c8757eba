package gemba.internal.viewer;

import static org.lwjgl.glfw.GLFW.*;

import gemba.internal.engine.management.Management;
import gemba.internal.engine.rendering.BudgetGovernor;
import gemba.internal.engine.rendering.Director;
import gemba.internal.engine.rendering.Frame;
import gemba.internal.engine.rendering.Framing;
import gemba.internal.engine.rendering.Refinement;
import gemba.internal.engine.rendering.Renderer;
import gemba.internal.engine.rendering.Stage;
import gemba.internal.engine.rendering.gl.GlfwContext;
import gemba.internal.engine.rendering.gl.Surface;
import gemba.internal.engine.rendering.gl.Target;
import gemba.internal.sectree.model.Lighting;
import gemba.internal.sectree.select.View;
import gemba.internal.world.replica.WorldUpdate;
import java.util.function.Supplier;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** The frame loop of a window. It draws while anything changes, then refines the picture to full detail, then idles. */
public final class Window implements AutoCloseable {
    public static final String KEYS =
            "Drag to orbit, right-drag to pan, scroll to zoom. F shows everything, space pauses, + and - set the speed, Q quits.";

    private static final long REST_NANOS = 400_000_000, TITLE_NANOS = 500_000_000;
    private static final double IDLE_SECONDS = 0.02;

    private final WindowOptions options;
    private final Management management;
    private final Supplier<@Nullable WorldUpdate> updates;
    private final Stage stage;
    private final View view;
    private final GlfwContext context;
    private final Renderer renderer;
    private final Refinement refinement;
    private final OrbitCamera camera = new OrbitCamera();
    private final Director director = new Director();
    private final Vector3d eye = new Vector3d(), target = new Vector3d();
    private final Input input;
    private final @Nullable BudgetGovernor governor;
    private final boolean antiAliased;
    private final int[] width = new int[1], height = new int[1];
    private Target live, refined;
    private long drawnWorld = -1, drawnCamera = -1, directedCamera = -1, changedAt, titledAt, frames;
    private boolean framed, refining;

    /** Must be called, run and closed on the main thread. */
    public Window(WindowOptions options, Management management, Stage stage) {
        this.options = options;
        this.management = management;
        this.updates = management::poll;
        this.stage = stage;
        view = options.view();
        context = GlfwContext.open("Gemba", view.width, view.height, true);
        glfwSwapInterval(1);
        // On a software renderer several samples triple the frame time, so only the picture at rest has them.
        antiAliased = view.lighting != Lighting.PLAIN && !context.isSoftware();
        live = new Target(view.width, view.height, antiAliased);
        refined = new Target(view.width, view.height, view.lighting != Lighting.PLAIN);
        renderer = stage.newRenderer(view);
        refinement = new Refinement(renderer);
        input = new Input(context.window, camera, view, management);
        Double rate = options.framesPerSecond();
        governor = rate == null && options.fixedBudget()
                ? null
                : options.governor(rate != null ? rate : context.isSoftware() ? 12 : 60);
    }

    /** Returns when the user closes the window. */
    public void run() {
        while (!glfwWindowShouldClose(context.window) && (options.frames() == null || frames < options.frames())) {
            if (step()) {
                glfwPollEvents();
            } else {
                glfwWaitEventsTimeout(IDLE_SECONDS);
            }
        }
    }

    /** One more frame of what the window shows, with its statistics. */
    public Frame capture() {
        return Frame.draw(renderer, live, 1);
    }

    /** Returns whether there was work. */
    private boolean step() {
        stage.follow(updates);
        glfwGetFramebufferSize(context.window, width, height);
        if (width[0] == 0 || height[0] == 0) {
            return false;
        }
        boolean resized = fitTargets();
        frameIfDue();
        followDirector();
        long now = System.nanoTime();
        if (now - titledAt > TITLE_NANOS) {
            titledAt = now;
            String picture = Title.picture(
                    refining, refinement.isFinished(), renderer.tally().triangles(), renderer.frameMillis());
            glfwSetWindowTitle(
                    context.window, Title.of(options.name(), management.status(), stage.progress(), picture));
        }
        boolean changed = resized || stage.replica.revision() != drawnWorld || camera.revision() != drawnCamera;
        if (changed || options.frames() != null) {
            changedAt = now;
            refinement.reset();
            refining = false;
            drawLive(true);
        } else if (now - changedAt < REST_NANOS || (!refining && renderer.isLoading())) {
            if (renderer.isSettled()) {
                return false;
            }
            drawLive(false);
        } else if (!refinement.isFinished()) {
            refining = true;
            refinement.step(refined, Math.max(view.budget, View.DEFAULT_BUDGET));
            if (refinement.isFinished() || input.exposed) {
                show(refinement.isFinished() ? refined : live);
            }
        } else {
            if (input.exposed) {
                show(refined);
            }
            return false;
        }
        return true;
    }

    private boolean fitTargets() {
        if (width[0] == live.width && height[0] == live.height) {
            return false;
        }
        live.close();
        refined.close();
        live = new Target(width[0], height[0], antiAliased);
        refined = new Target(width[0], height[0], view.lighting != Lighting.PLAIN);
        return true;
    }

    /** Keeps everything in view while the plant arrives, until it is there or the user takes over. */
    private void frameIfDue() {
        boolean arriving = !framed && !input.steered && stage.replica.revision() != drawnWorld;
        if (arriving || input.wantsEverything) {
            Framing.Shot shot = input.wantsEverything
                    ? Framing.complete(stage.replica.instances, view, null, null)
                    : Framing.complete(stage.replica.instances, view, options.eye(), options.target());
            camera.set(shot.eye(), shot.target());
            framed = stage.isLoaded() && stage.replica.instances.shown().size() > 0;
            input.wantsEverything = false;
        }
    }

    private void followDirector() {
        if (input.steered && camera.revision() != directedCamera) {
            director.giveWay();
        }
        camera.get(eye, target);
        if (stage.replica.revision() != drawnWorld && director.direct(stage.replica, eye, target)) {
            camera.set(eye, target);
            framed = true;
        }
        directedCamera = camera.revision();
    }

    private void drawLive(boolean steer) {
        drawnWorld = stage.replica.revision();
        drawnCamera = camera.revision();
        camera.aim(view);
        renderer.frame(live);
        frames++;
        show(live);
        if (governor != null && steer) {
            view.budget = governor.next(renderer.frameMillis());
        }
    }

    private void show(Target target) {
        input.exposed = false;
        target.copyTo(new Surface(0, 0, 0, target.width, target.height), 0);
        glfwSwapBuffers(context.window);
    }

    @Override
    public void close() {
        input.close();
        renderer.close();
        live.close();
        refined.close();
        context.close();
    }
}
