package gemba.internal.world.motion;

/**
 * One number that goes from one value to another, and holds still before and after.
 *
 * @param easing the seconds that it takes to get up to speed, and again to slow down
 */
public record Ramp(double from, double to, double start, double end, double easing) {
    public static Ramp restingAt(double value) {
        return new Ramp(value, value, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);
    }

    public double valueAt(double time) {
        if (time >= end || time <= start) {
            return time >= end ? to : from;
        }
        double gone = time - start, left = end - time, speed = (to - from) / (end - start - easing);
        if (left < easing) {
            return to - speed * left * left / (2 * easing);
        }
        return from + speed * (gone < easing ? gone * gone / (2 * easing) : gone - easing / 2);
    }

    /** The top speed. */
    public double speed() {
        return end > start ? Math.abs(to - from) / (end - start - easing) : 0;
    }
}
