package gemba.internal.engine.rendering;

import gemba.internal.sectree.select.Instances;
import gemba.internal.sectree.select.IntSet;
import gemba.internal.world.replica.ObjectState;
import gemba.internal.world.replica.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** The significance of bodies as time goes by: their own, which may decay, and that of the significant points near them. */
final class Flags {
    /** A change of significance moves a body's instances in the index, so a decay goes in steps. */
    private static final float STEPS = 16;

    private final IntSet flagged = new IntSet();
    private final List<Body> points = new ArrayList<>();

    /** Points that came, went or changed since the last frame. */
    private final List<ObjectState> stirred = new ArrayList<>();

    private final Vector3d position = new Vector3d(), centre = new Vector3d();
    private final Quaterniond scratch = new Quaterniond();
    private final float[] box = new float[9];
    private double restsFrom = Double.NEGATIVE_INFINITY;

    /** Takes in a body's state, and returns the significance that its instances are to have. */
    float note(Body body, double time) {
        if (body.state.significance() > 0) {
            flagged.add(body.slot);
        } else {
            flagged.remove(body.slot);
        }
        if (body.state.details().find(Setting.Flag.class) != null || body.state.isOwn()) {
            restsFrom = Math.max(restsFrom, body.state.restsFrom());
        }
        if (radiusOf(body.state) > 0) {
            stirred.add(body.state);
            if (!points.contains(body)) {
                points.add(body);
            }
        } else if (!points.isEmpty() && points.remove(body)) {
            stirred.add(body.state);
        }
        return significanceOf(body, time);
    }

    void remove(Body body) {
        flagged.remove(body.slot);
        if (!points.isEmpty() && points.remove(body)) {
            stirred.add(body.state);
        }
    }

    /** Whether a decay or a camera move may be under way. */
    boolean changeAfter(double time) {
        return time < restsFrom;
    }

    /** Shows again the bodies whose significance has changed, and lists the flags for the selection. */
    void advance(double time, List<@Nullable Body> bodies, IntSet moving, Instances instances, Consumer<Body> reshow) {
        instances.significantPoints.clear();
        for (int place = 0; place < flagged.size(); place++) {
            Body body = Objects.requireNonNull(bodies.get(flagged.get(place)));
            refresh(body, time, reshow);
            double own = body.elsewhere ? 0 : body.state.significanceAt(time), radius = radiusOf(body.state);
            if (own > 0 && radius > 0) {
                instances.significantPoints.add(body.state.travel().positionAt(time, centre, scratch), radius, own);
            } else if (own > 0 && body.whole == null && body.state.details().isVisible()) {
                instances.significantPoints.add(instances, body.instances, own, box);
            }
        }
        for (int place = 0; place < moving.size() && !points.isEmpty(); place++) {
            refresh(Objects.requireNonNull(bodies.get(moving.get(place))), time, reshow);
        }
        for (int slot = 0; slot < bodies.size() && !stirred.isEmpty(); slot++) {
            Body body = bodies.get(slot);
            if (body != null && !body.state.isOwn() && isNearStirred(body, time)) {
                refresh(body, time, reshow);
            }
        }
        stirred.clear();
    }

    private boolean isNearStirred(Body body, double time) {
        boolean near = body.significance > 0;
        for (int i = 0; i < stirred.size() && !near; i++) {
            near = reaches(stirred.get(i), body, time);
        }
        return near;
    }

    private void refresh(Body body, double time, Consumer<Body> reshow) {
        if (significanceOf(body, time) != body.significance) {
            reshow.accept(body);
        }
    }

    private float significanceOf(Body body, double time) {
        float most = stepped(body.state, time);
        for (int i = 0; i < points.size() && !body.state.isOwn(); i++) {
            ObjectState point = points.get(i).state;
            most = reaches(point, body, time) ? Math.max(most, stepped(point, time)) : most;
        }
        return most;
    }

    private boolean reaches(ObjectState point, Body body, double time) {
        point.travel().positionAt(time, centre, scratch);
        return body.state.travel().positionAt(time, position, scratch).distance(centre) <= radiusOf(point) + body.reach;
    }

    private static float stepped(ObjectState state, double time) {
        double now = state.significanceAt(time), height = state.significance();
        return (float) (now == height ? now : height * Math.ceil(STEPS * now / height) / STEPS);
    }

    private static double radiusOf(ObjectState state) {
        Setting.Flag flag = state.details().find(Setting.Flag.class);
        return flag == null ? 0 : flag.radius();
    }
}
