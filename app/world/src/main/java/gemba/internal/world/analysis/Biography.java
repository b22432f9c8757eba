package gemba.internal.world.analysis;

import gemba.internal.world.replica.Details;
import gemba.internal.world.replica.ObjectState;
import gemba.internal.world.replica.Setting;
import gemba.internal.world.timeline.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** What has happened to one object, in words. */
public final class Biography {
    private static final int MOST_LINES = 30, MOST_LOOKS = 200;

    public record Line(double time, String text) {}

    private Biography() {}

    /** The newest first. */
    public static List<Line> upTo(Timeline timeline, String id, double time) {
        List<Line> lines = new ArrayList<>();
        double at = timeline.lastChangeUpTo(id, time);
        for (int look = 0; look < MOST_LOOKS && lines.size() < MOST_LINES && Double.isFinite(at); look++) {
            String text = describe(timeline.stateAt(id, Math.nextDown(at)), timeline.stateAt(id, at), at);
            if (!text.isEmpty()) {
                lines.add(new Line(at, text));
            }
            at = timeline.lastChangeUpTo(id, Math.nextDown(at));
        }
        return List.copyOf(lines);
    }

    private static String describe(@Nullable ObjectState before, @Nullable ObjectState after, double time) {
        if (before == null || after == null) {
            return after == null ? "deleted" : "inserted";
        }
        Details old = before.details(), now = after.details();
        StringJoiner text = new StringJoiner(", ");
        Setting.Status status = now.status();
        if (status != null && !status.equals(old.status())) {
            text.add(status.name());
        }
        if (after.significance() != before.significance()) {
            text.add(after.significance() > 0 ? "flagged" : "flag cleared");
        }
        if (!Objects.equals(old.carrier(), now.carrier())) {
            text.add(now.carrier() == null ? "leaves " + old.carrier() : "onto " + now.carrier());
        } else if (now.carrier() == null && !after.travel().equals(before.travel())) {
            Vector3d goal = after.placement().positionAt(Double.POSITIVE_INFINITY);
            text.add(String.format(
                    Locale.ROOT,
                    "%s %.1f, %.1f",
                    after.travel().end() > time ? "heads for" : "stands at",
                    goal.x,
                    goal.y));
        }
        if (old.holds() != now.holds()) {
            text.add("holds " + now.holds());
        }
        now.figures().stream()
                .filter(figure -> (figure.editable() || text.length() == 0)
                        && !old.settings().contains(figure))
                .forEach(figure -> text.add(figure.name() + " = " + figure.value()));
        return text.toString();
    }
}
