package gemba.internal.engine.rendering;

import gemba.internal.engine.rendering.gl.GlContext;
import gemba.internal.engine.rendering.gl.Target;
import gemba.internal.sectree.model.Lighting;
import gemba.internal.sectree.select.View;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** Takes pictures of a stage with no window. */
public final class Studio implements AutoCloseable {
    private static final int MOST_ROUNDS = 5;

    private final GlContext context = GlContext.offscreen();
    private final Target target;
    private final Renderer renderer;
    private final Stage stage;
    private boolean drawn;

    public Studio(Stage stage, View view) {
        target = new Target(view.width, view.height, view.lighting != Lighting.PLAIN);
        renderer = stage.newRenderer(view);
        this.stage = stage;
    }

    /** With neither, the simulator's camera holds. What is left open is chosen so that everything is in view. */
    public void aim(@Nullable Vector3dc eye, @Nullable Vector3dc lookAt) {
        renderer.replica.advance();
        Framing.Shot shot = Framing.complete(renderer.replica.instances, renderer.view, eye, lookAt);
        Vector3d from = new Vector3d(shot.eye()), to = new Vector3d(shot.target());
        boolean directed = eye == null && lookAt == null && new Director().direct(renderer.replica, from, to);
        renderer.view.lookAt(directed ? from : shot.eye(), directed ? to : shot.target());
    }

    /** Makes all that the view needs, then draws so many frames. */
    public Frame still(int frames) {
        drawn = true;
        renderer.view.still = true;
        for (int round = 1; ; round++) {
            renderer.settle(target);
            Frame frame = Frame.draw(renderer, target, frames);
            // Reading a page can show that its model must be baked again, or has been replaced.
            long revision = stage.replica.revision();
            stage.awaitLoaded(progress -> {});
            if (stage.replica.revision() == revision || round == MOST_ROUNDS) {
                return frame;
            }
        }
    }

    /** Draws as a window would, with whatever is there. If every model is open at first, it starts from a whole picture. */
    public Frame live(int frames, @Nullable BudgetGovernor governor, Runnable beforeEach) {
        renderer.view.still = false;
        if (!drawn && stage.isLoaded()) {
            renderer.settle(target);
        }
        drawn = true;
        return Frame.draw(renderer, target, frames, () -> {
            if (governor != null && renderer.frameMillis() > 0) {
                renderer.view.budget = governor.next(renderer.frameMillis());
            }
            beforeEach.run();
        });
    }

    public boolean isSettled() {
        return renderer.isSettled();
    }

    public long residentBytes() {
        return renderer.residentBytes();
    }

    public String description() {
        return context.description();
    }

    public String device() {
        return context.device();
    }

    @Override
    public void close() {
        renderer.close();
        target.close();
        context.close();
    }
}
