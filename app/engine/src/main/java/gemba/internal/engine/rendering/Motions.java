package gemba.internal.engine.rendering;

import gemba.internal.sectree.select.Instances;
import gemba.internal.world.motion.Travel;
import gemba.internal.world.motion.Turn;
import java.util.Arrays;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Each body's motion as one row of numbers, so that moving a hundred thousand of them chases no pointers.
 * Only a motion that is not straight and steady is asked where it is.
 */
final class Motions {
    private static final int TO = 0, WAY = 3, TRAVEL_END = 6, TRAVEL_RATE = 7, TURN_END = 8, TURN_RATE = 9;
    /** How much of the turn was left when the instances were last oriented. */
    private static final int ORIENTED = 10;
    /** How far the whole turn can carry a point, and how far a point can get from where it was at all. */
    private static final int SWEEP = 11, WIDEST = 12, STRIDE = 13;

    private static final int SEVERAL = -1;

    private double[] rows = {};
    private int[] onlyInstances = {};
    private int[][] instancesOfBody = {};
    private @Nullable Winding[] windings = {};
    private final Vector3d position = new Vector3d();
    private final Quaterniond scratch = new Quaterniond();

    private record Winding(Travel travel, Turn turn, Quaterniond oriented) {}

    /** No point of the body lies farther from its origin than {@code reach}. */
    void set(int slot, Travel travel, Turn turn, double reach, int[] instances) {
        if (slot >= onlyInstances.length) {
            onlyInstances = Arrays.copyOf(onlyInstances, 2 * slot + 256);
            instancesOfBody = Arrays.copyOf(instancesOfBody, onlyInstances.length);
            windings = Arrays.copyOf(windings, onlyInstances.length);
            rows = Arrays.copyOf(rows, STRIDE * onlyInstances.length);
        }
        int at = STRIDE * slot;
        if (travel instanceof Travel.Straight line && turn instanceof Turn.Steady steady) {
            windings[slot] = null;
            rows[at + TO] = line.toX();
            rows[at + TO + 1] = line.toY();
            rows[at + TO + 2] = line.toZ();
            rows[at + WAY] = line.toX() - line.fromX();
            rows[at + WAY + 1] = line.toY() - line.fromY();
            rows[at + WAY + 2] = line.toZ() - line.fromZ();
            rows[at + TRAVEL_RATE] = 1 / (line.end() - line.start());
            rows[at + TURN_RATE] = 1 / (steady.end() - steady.start());
            rows[at + SWEEP] = reach * steady.radians();
        } else {
            Winding old = windings[slot];
            windings[slot] = new Winding(travel, turn, old == null ? new Quaterniond() : old.oriented());
        }
        rows[at + TRAVEL_END] = travel.end();
        rows[at + TURN_END] = turn.end();
        rows[at + WIDEST] = 2 * reach;
        onlyInstances[slot] = instances.length == 1 ? instances[0] : SEVERAL;
        instancesOfBody[slot] = instances;
    }

    boolean movesAfter(int slot, double time) {
        return time < rows[STRIDE * slot + TRAVEL_END] || time < rows[STRIDE * slot + TURN_END];
    }

    /** Notes that the body is being oriented for this time. */
    void orientAt(int slot, double time, Quaterniondc orientation) {
        int at = STRIDE * slot;
        rows[at + ORIENTED] = left(at + TURN_END, time);
        Winding winding = windings[slot];
        if (winding != null) {
            winding.oriented().set(orientation);
        }
    }

    void place(int slot, double time, Instances instances) {
        int at = STRIDE * slot;
        Winding winding = windings[slot];
        if (winding != null) {
            winding.travel().positionAt(time, position, scratch);
            // The chord of a turn is twice the sine of half its angle.
            double cosine = winding.turn().orientationAt(time, scratch).dot(winding.oriented());
            place(
                    slot,
                    position.x,
                    position.y,
                    position.z,
                    rows[at + WIDEST] * Math.sqrt(Math.max(0, 1 - cosine * cosine)),
                    instances);
            return;
        }
        double left = left(at + TRAVEL_END, time);
        double x = rows[at + TO] - left * rows[at + WAY], y = rows[at + TO + 1] - left * rows[at + WAY + 1];
        double z = rows[at + TO + 2] - left * rows[at + WAY + 2];
        double swept = rows[at + SWEEP] * Math.abs(left(at + TURN_END, time) - rows[at + ORIENTED]);
        place(slot, x, y, z, swept < rows[at + WIDEST] ? swept : rows[at + WIDEST], instances);
    }

    private void place(int slot, double x, double y, double z, double swept, Instances instances) {
        float drift = (float) swept;
        if (onlyInstances[slot] != SEVERAL) {
            instances.place(onlyInstances[slot], x, y, z, drift);
        } else {
            for (int instance : instancesOfBody[slot]) {
                instances.place(instance, x, y, z, drift);
            }
        }
    }

    /** The share that is still to come of the motion whose end, and then rate, are at this place. */
    private double left(int end, double time) {
        double left = (rows[end] - time) * rows[end + 1];
        return time >= rows[end] ? 0 : left < 1 ? left : 1;
    }
}
