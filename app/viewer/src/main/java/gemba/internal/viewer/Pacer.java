package gemba.internal.viewer;

import gemba.internal.engine.rendering.BudgetGovernor;
import org.jspecify.annotations.Nullable;

/** Holds a frame rate. Shadows go first, then anti-aliasing, and only then triangles; they come back in the other order. */
final class Pacer {
    private static final int ALL = 2, PATIENCE = 4, FIRST_WAIT = 60;
    private static final double SLOW = 1.25, QUICK = 1.1;

    private final double aimMillis;
    private final @Nullable BudgetGovernor governor;
    private final long ample;
    private int effects, slowFrames, quickFrames, wait = FIRST_WAIT;

    /** @param ample the budget from which effects are worth more than triangles */
    Pacer(double framesPerSecond, @Nullable BudgetGovernor governor, long ample, boolean startsWithEffects) {
        aimMillis = 1000 / framesPerSecond;
        this.governor = governor;
        this.ample = ample;
        effects = startsWithEffects ? ALL : 0;
    }

    boolean allowsAntiAliasing() {
        return effects > 0;
    }

    boolean allowsShadows() {
        return effects == ALL;
    }

    /** Takes the last frame's time and budget, and returns the next frame's budget. */
    long next(double millis, long budget, boolean steers) {
        boolean fixed = !steers || governor == null;
        boolean canSpare = fixed ? millis < aimMillis / 3 : budget >= 4 * ample && millis < QUICK * aimMillis;
        boolean mustSpare = millis > SLOW * aimMillis && (fixed || budget <= ample);
        slowFrames = mustSpare ? slowFrames + 1 : 0;
        quickFrames = canSpare ? quickFrames + 1 : 0;
        if (slowFrames >= PATIENCE && effects > 0) {
            effects--;
            slowFrames = 0;
            // Each failure makes the next try wait longer, so the picture does not flicker.
            wait = Math.min(4 * wait, 1 << 20);
        } else if (quickFrames >= wait && effects < ALL) {
            effects++;
            quickFrames = 0;
        }
        return governor == null || !steers || (mustSpare && effects > 0) ? budget : governor.next(millis);
    }
}
