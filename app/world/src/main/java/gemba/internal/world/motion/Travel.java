package gemba.internal.world.motion;

import java.util.List;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A position over time. It holds still from {@code end()} on. */
public sealed interface Travel {
    double end();

    /** Allocates nothing. */
    Vector3d positionAt(double time, Vector3d out, Quaterniond scratch);

    default Vector3d positionAt(double time, Vector3d out) {
        return positionAt(time, out, new Quaterniond());
    }

    static Travel restingAt(double x, double y, double z) {
        return new Straight(x, y, z, x, y, z, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    static Travel restingAt(Vector3dc at) {
        return restingAt(at.x(), at.y(), at.z());
    }

    /** A straight trip at constant speed. */
    record Straight(
            double fromX, double fromY, double fromZ, double toX, double toY, double toZ, double start, double end)
            implements Travel {
        @Override
        public Vector3d positionAt(double time, Vector3d out, Quaterniond scratch) {
            if (time >= end) {
                return out.set(toX, toY, toZ);
            }
            double done = time <= start ? 0 : (time - start) / (end - start);
            return out.set(fromX + done * (toX - fromX), fromY + done * (toY - fromY), fromZ + done * (toZ - fromZ));
        }

        /** To the same goal. */
        public Straight timed(Vector3dc from, double newStart, double newEnd) {
            return new Straight(from.x(), from.y(), from.z(), toX, toY, toZ, newStart, newEnd);
        }
    }

    /** A joint's slide along its axis. */
    record Slid(Vector3dc axis, Ramp distance) implements Travel {
        @Override
        public double end() {
            return distance.end();
        }

        @Override
        public Vector3d positionAt(double time, Vector3d out, Quaterniond scratch) {
            return axis.mul(distance.valueAt(time), out);
        }
    }

    /** How far a rider may get: {@code distance} until {@code start}, and from then on more, at a speed. */
    record Limit(double distance, double start, double speed) {
        public double distanceAt(double time) {
            return speed > 0 && time > start ? distance + speed * (time - start) : distance;
        }
    }

    /** A trip along a course. Its limits, for one that goes forwards at constant speed, hold it behind others. */
    record Along(Course course, Ramp distance, List<Limit> limits) implements Travel {
        public double distanceAt(double time) {
            double allowed = distance.valueAt(time);
            for (int i = 0; i < limits.size(); i++) {
                allowed = Math.max(
                        distance.from(), Math.min(allowed, limits.get(i).distanceAt(time)));
            }
            return allowed;
        }

        @Override
        public double end() {
            if (limits.isEmpty() || distance.speed() == 0) {
                return distance.end();
            }
            double last = distanceAt(Double.POSITIVE_INFINITY);
            double end = distance.start() + (last - distance.from()) / distance.speed();
            for (Limit limit : limits) {
                if (limit.speed() > 0 && limit.distance() < last) {
                    end = Math.max(end, limit.start() + (last - limit.distance()) / limit.speed());
                }
            }
            return end;
        }

        @Override
        public Vector3d positionAt(double time, Vector3d out, Quaterniond scratch) {
            return course.positionAt(distanceAt(time), out);
        }
    }

    /** A travel within a frame that itself moves and turns. */
    record Carried(Travel frame, Turn frameTurn, Travel within, double end) implements Travel {
        @Override
        public Vector3d positionAt(double time, Vector3d out, Quaterniond scratch) {
            within.positionAt(time, out, scratch).rotate(frameTurn.orientationAt(time, scratch));
            double x = out.x, y = out.y, z = out.z;
            return frame.positionAt(time, out, scratch).add(x, y, z);
        }
    }
}
