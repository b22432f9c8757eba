package gemba.internal.world.motion;

import org.joml.Quaterniond;
import org.joml.Vector3d;

/** A position and an orientation over time. */
public record Placement(Travel travel, Turn turn) {
    public static final Placement WORLD = new Placement(Travel.restingAt(0, 0, 0), Turn.restingAt(new Quaterniond()));

    public double end() {
        return Math.max(travel.end(), turn.end());
    }

    public Vector3d positionAt(double time) {
        return travel.positionAt(time, new Vector3d());
    }

    public Quaterniond orientationAt(double time) {
        return turn.orientationAt(time, new Quaterniond());
    }

    /** Where something is that has its placement within this one. What never moves comes out plain. */
    public Placement carry(Placement within) {
        double turnEnd = Math.max(turn.end(), within.turn.end()), end = Math.max(end(), within.travel.end());
        var carried = new Placement(
                new Travel.Carried(travel, turn, within.travel, end), new Turn.Carried(turn, within.turn, turnEnd));
        return new Placement(
                end == Double.NEGATIVE_INFINITY ? Travel.restingAt(carried.positionAt(0)) : carried.travel,
                turnEnd == Double.NEGATIVE_INFINITY ? Turn.restingAt(carried.orientationAt(0)) : carried.turn);
    }
}
