package gemba.internal.engine.rendering;

import gemba.internal.engine.rendering.gl.Surface;
import gemba.internal.sectree.select.View;
import org.jspecify.annotations.Nullable;

/** Divides a picture among runs that are shown side by side. All panes have the view's camera, and share its budget. */
final class Panes {
    private static final int GAP = 2;

    final int count, width, height;
    private final Replica replica;
    private final View view;
    private final int columns, rows, wholeWidth, wholeHeight;
    private final double fieldOfView;
    private final long budget;

    private Panes(Replica replica, View view, int count, int wholeWidth, int wholeHeight) {
        this.replica = replica;
        this.view = view;
        this.count = count;
        this.wholeWidth = wholeWidth;
        this.wholeHeight = wholeHeight;
        columns = (int) Math.ceil(Math.sqrt(count));
        rows = (count + columns - 1) / columns;
        width = Math.max(1, (wholeWidth + GAP) / columns - GAP);
        height = Math.max(1, (wholeHeight + GAP) / rows - GAP);
        fieldOfView = view.fieldOfView;
        budget = view.budget;
    }

    /** Null for a picture that is in one piece, or is a pane already. */
    static @Nullable Panes of(Replica replica, View view, int width, int height) {
        return replica.panes() > 1 && !replica.inPane ? new Panes(replica, view, replica.panes(), width, height) : null;
    }

    /** Until {@link #leave}, the view is that of one pane, which has all that the whole would, and the replica is its run. */
    void enter(int pane) {
        double shrunk = Math.min((double) width / wholeWidth, (double) height / wholeHeight);
        view.width = width;
        view.height = height;
        view.fieldOfView = Math.toDegrees(
                2 * Math.atan(Math.tan(Math.toRadians(fieldOfView) / 2) * height / (shrunk * wholeHeight)));
        view.budget = Math.max(1, budget / count);
        replica.inPane = true;
        replica.showRun(pane);
    }

    void leave() {
        view.width = wholeWidth;
        view.height = wholeHeight;
        view.fieldOfView = fieldOfView;
        view.budget = budget;
        replica.inPane = false;
    }

    int paneAt(double x, double y) {
        int row = (int) (y / (height + GAP)), column = (int) (x / (width + GAP));
        return Math.max(0, Math.min(count - 1, row * columns + column));
    }

    int left(int pane) {
        return pane % columns * (width + GAP);
    }

    int top(int pane) {
        return pane / columns * (height + GAP);
    }

    Surface within(Surface whole, int pane) {
        return new Surface(
                whole.framebuffer(),
                whole.x() + left(pane),
                whole.y() + wholeHeight - top(pane) - height,
                width,
                height);
    }
}
