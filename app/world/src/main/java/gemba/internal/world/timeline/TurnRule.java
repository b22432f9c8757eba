package gemba.internal.world.timeline;

import gemba.internal.world.motion.Turn;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** A new turn replaces the running one, from how the object is turned at that time. */
public sealed interface TurnRule extends Rule {
    @Override
    default long lane() {
        return Lane.TURN;
    }

    /** For a carried object, this and {@link Spin} are in its carrier's frame. */
    record Face(Quaterniondc to, Pace pace) implements TurnRule {
        @Override
        public Record apply(Scope scope, Life self) {
            Quaterniond from = scope.orientation(self);
            double end = pace.endOf(scope.time(), new Turn.Towards(from, to, 0, 0).radians());
            return new Facing(
                    end > scope.time() ? new Turn.Towards(from, to, scope.time(), end) : Turn.restingAt(to),
                    false,
                    null);
        }
    }

    /** Spins by radians about the axes of {@code frame}, or about the world's for null. */
    record Spin(Vector3dc by, @Nullable Quaterniondc frame, Pace pace) implements TurnRule {
        @Override
        public Record apply(Scope scope, Life self) {
            Quaterniond from = scope.orientation(self).normalize();
            if (frame != null) {
                from.premul(frame.conjugate(new Quaterniond()));
            }
            double end = pace.endOf(scope.time(), new Turn.Spin(from, by, 0, 0).radians());
            Turn.Steady spin = new Turn.Spin(from, by, scope.time(), end);
            if (frame != null) {
                spin = new Turn.InFrame(frame, spin);
            }
            return new Facing(
                    end > scope.time() ? spin : Turn.restingAt(spin.orientationAfter(1, new Quaterniond())),
                    false,
                    null);
        }
    }

    record Halt() implements TurnRule {
        @Override
        public Record apply(Scope scope, Life self) {
            Facing before = scope.facing(self);
            Turn.Steady turn = before.turn();
            if (turn.end() <= scope.time()) {
                return before;
            }
            return new Facing(Turn.restingAt(scope.orientation(self)), false, Turn.Stretch.leftOf(turn, scope.time()));
        }
    }

    record Resume() implements TurnRule {
        @Override
        public Record apply(Scope scope, Life self) {
            Facing before = scope.facing(self);
            Turn.Steady rest = before.rest();
            return rest == null ? before : new Facing(rest.delayed(scope.time() - rest.start()), false, null);
        }
    }

    /** Follows from a change of place. */
    record Hold(Quaterniondc orientation, boolean steered) implements TurnRule {
        @Override
        public Record apply(Scope scope, Life self) {
            return new Facing(Turn.restingAt(orientation), steered, null);
        }
    }

    /** Follows from a change of carrier. The turn goes on, as it looks in the new frame. */
    record Reframe(Quaterniondc change) implements TurnRule {
        @Override
        public Record apply(Scope scope, Life self) {
            Turn.Steady turn = scope.facing(self).turn();
            if (turn.end() <= scope.time()) {
                return new Facing(
                        Turn.restingAt(turn.orientationAfter(1, new Quaterniond())
                                .premul(change)
                                .normalize()),
                        false,
                        null);
            }
            return new Facing(
                    turn instanceof Turn.InFrame framed
                            ? new Turn.InFrame(change.mul(framed.frame(), new Quaterniond()), framed.turn())
                            : new Turn.InFrame(change, turn),
                    false,
                    null);
        }
    }
}
