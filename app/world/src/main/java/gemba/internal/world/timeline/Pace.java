package gemba.internal.world.timeline;

import gemba.internal.world.motion.Ramp;

/**
 * How long a motion takes: until a fixed time, or as long as its speed needs.
 *
 * @param acceleration 0 for a motion that is at full speed at once
 */
public record Pace(double speed, double end, double acceleration) {
    public static final Pace JUMP = until(Double.NEGATIVE_INFINITY);

    public static Pace at(double speed) {
        return new Pace(speed, 0, 0);
    }

    public static Pace until(double end) {
        return new Pace(0, end, 0);
    }

    public Pace accelerating(double rate) {
        return new Pace(speed, end, rate);
    }

    /** The pace at which a ramp went. */
    static Pace of(Ramp ramp) {
        return new Pace(ramp.speed(), 0, ramp.easing() > 0 ? ramp.speed() / ramp.easing() : 0);
    }

    double endOf(double start, double distance) {
        return speed > 0 ? start + distance / speed : end;
    }

    /** Where the acceleration is too low to arrive by a fixed time, the time wins. */
    Ramp ramp(double from, double to, double start) {
        double distance = Math.abs(to - from), arrival = endOf(start, distance), easing = 0;
        if (!(arrival > start)) {
            return new Ramp(from, to, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);
        }
        if (acceleration > 0 && speed > 0) {
            easing = Math.min(speed / acceleration, Math.sqrt(distance / acceleration));
            arrival = start + distance / (acceleration * easing) + easing;
        } else if (acceleration > 0) {
            double whole = arrival - start;
            easing = (whole - Math.sqrt(Math.max(0, whole * whole - 4 * distance / acceleration))) / 2;
        }
        return new Ramp(from, to, start, arrival, easing);
    }
}
