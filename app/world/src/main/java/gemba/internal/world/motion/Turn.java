package gemba.internal.world.motion;

import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3dc;

/** An orientation over time. It holds still from {@code end()} on. */
public sealed interface Turn {
    double end();

    /** Allocates nothing. */
    Quaterniond orientationAt(double time, Quaterniond out);

    static Steady restingAt(Quaterniondc orientation) {
        return new Towards(orientation, orientation, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    /** A turn at a constant rate. It also holds still before {@code start()}. */
    sealed interface Steady extends Turn {
        double start();

        /** An upper bound on the angle swept between start and end. */
        double radians();

        /** The orientation when the fraction {@code done} of the turn is over. */
        Quaterniond orientationAfter(double done, Quaterniond out);

        Steady delayed(double seconds);

        @Override
        default Quaterniond orientationAt(double time, Quaterniond out) {
            return orientationAfter(
                    time >= end() ? 1 : time <= start() ? 0 : (time - start()) / (end() - start()), out);
        }
    }

    /** The short way between two orientations. */
    record Towards(Quaterniondc from, Quaterniondc to, double start, double end) implements Steady {
        @Override
        public double radians() {
            return 2 * Math.acos(Math.min(1, Math.abs(from.dot(to))));
        }

        @Override
        public Quaterniond orientationAfter(double done, Quaterniond out) {
            return done >= 1 ? out.set(to) : from.slerp(to, done, out).normalize();
        }

        @Override
        public Steady delayed(double seconds) {
            return new Towards(from, to, start + seconds, end + seconds);
        }
    }

    /** A spin by angles in radians, of any size, about the fixed X, then Y, then Z axis. */
    record Spin(Quaterniondc from, Vector3dc by, double start, double end) implements Steady {
        @Override
        public double radians() {
            return Math.abs(by.x()) + Math.abs(by.y()) + Math.abs(by.z());
        }

        @Override
        public Quaterniond orientationAfter(double done, Quaterniond out) {
            return out.rotationZYX(done * by.z(), done * by.y(), done * by.x()).mul(from);
        }

        @Override
        public Steady delayed(double seconds) {
            return new Spin(from, by, start + seconds, end + seconds);
        }
    }

    /** A turn that is given in other axes than the world's. {@code frame} takes those to the world's. */
    record InFrame(Quaterniondc frame, Steady turn) implements Steady {
        @Override
        public double start() {
            return turn.start();
        }

        @Override
        public double end() {
            return turn.end();
        }

        @Override
        public double radians() {
            return turn.radians();
        }

        @Override
        public Quaterniond orientationAfter(double done, Quaterniond out) {
            return turn.orientationAfter(done, out).premul(frame);
        }

        @Override
        public Steady delayed(double seconds) {
            return new InFrame(frame, turn.delayed(seconds));
        }
    }

    /** What is left of a turn once the share {@code skipped} of it is over. */
    record Stretch(Steady turn, double skipped, double start, double end) implements Steady {
        public static Steady leftOf(Steady turn, double time) {
            double done = (time - turn.start()) / (turn.end() - turn.start());
            if (turn instanceof InFrame framed) {
                return new InFrame(framed.frame(), leftOf(framed.turn(), time));
            }
            return turn instanceof Stretch left
                    ? new Stretch(left.turn, left.skipped + done * (1 - left.skipped), time, turn.end())
                    : new Stretch(turn, done, time, turn.end());
        }

        @Override
        public double radians() {
            return (1 - skipped) * turn.radians();
        }

        @Override
        public Quaterniond orientationAfter(double done, Quaterniond out) {
            return turn.orientationAfter(done >= 1 ? 1 : skipped + done * (1 - skipped), out);
        }

        @Override
        public Steady delayed(double seconds) {
            return new Stretch(turn, skipped, start + seconds, end + seconds);
        }
    }

    /** A joint's turn about its axis, a unit vector. */
    record Hinged(Vector3dc axis, Ramp angle) implements Turn {
        @Override
        public double end() {
            return angle.end();
        }

        @Override
        public Quaterniond orientationAt(double time, Quaterniond out) {
            return out.rotationAxis(angle.valueAt(time), axis.x(), axis.y(), axis.z());
        }
    }

    /** Faces the way of a trip, or away from it. It swings round from {@code from} over the trip's first stretch. */
    record Steered(Quaterniondc from, Travel.Along trip, boolean reverse, boolean tilts) implements Turn {
        private static final double SWING_METRES = 0.5;

        @Override
        public double end() {
            return trip.end();
        }

        @Override
        public Quaterniond orientationAt(double time, Quaterniond out) {
            Ramp ramp = trip.distance();
            double distance = trip.distanceAt(time), whole = Math.abs(ramp.to() - ramp.from());
            if (whole == 0 || !trip.course().orientationAt(distance, reverse != ramp.to() < ramp.from(), tilts, out)) {
                return out.set(from);
            }
            double swung = Math.abs(distance - ramp.from()) / Math.min(SWING_METRES, whole / 4);
            return swung >= 1 ? out : out.nlerp(from, 1 - swung);
        }
    }

    /** A turn within a frame that itself turns. */
    record Carried(Turn frame, Turn within, double end) implements Turn {
        @Override
        public Quaterniond orientationAt(double time, Quaterniond out) {
            within.orientationAt(time, out);
            double x = out.x, y = out.y, z = out.z, w = out.w;
            return frame.orientationAt(time, out).mul(x, y, z, w);
        }
    }
}
