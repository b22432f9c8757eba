package gemba.internal.world.timeline;

import gemba.internal.world.motion.Ramp;

/** Moves a joint to a value or by one, within its limits. */
public record Bend(String joint, double value, boolean relative, double lower, double upper, Pace pace)
        implements Rule {
    @Override
    public long lane() {
        return Lane.ofJoint(joint);
    }

    @Override
    public Ramp apply(Scope scope, Life self) {
        double from = scope.joint(self, joint).valueAt(scope.time());
        return pace.ramp(from, Math.max(lower, Math.min(upper, relative ? from + value : value)), scope.time());
    }
}
