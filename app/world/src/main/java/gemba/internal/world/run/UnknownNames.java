package gemba.internal.world.run;

import gemba.internal.schemas.ErrorCode;
import gemba.internal.schemas.Refusal;
import gemba.internal.schemas.Spelling;
import gemba.internal.world.plant.ModelElements;
import gemba.internal.world.timeline.Timeline;
import java.util.List;
import java.util.stream.Stream;

/**
 * Words one connection's errors about names. A search for a similar name reads many names, so each connection has an
 * allowance for it, and a flood of such errors stays cheap.
 */
final class UnknownNames {
    private static final int NAMES_PER_SEARCH = 300_000;

    private long namesLeft = 1_000_000;

    Refusal object(String id, Timeline timeline, String when) {
        String advice = timeline.everExists(id)
                ? " at " + when + ": it is inserted later, or was deleted."
                : "." + Spelling.suggestion(id, affordable(timeline.someIds()));
        return new Refusal(ErrorCode.UNKNOWN_OBJECT, "No object " + Refusal.quote(id) + advice);
    }

    Refusal model(String id, Run run) {
        return ModelElements.unknown(id, affordable(run.modelsById().keySet().stream()));
    }

    private List<String> affordable(Stream<String> names) {
        if (namesLeft <= 0) {
            return List.of();
        }
        List<String> searched = names.limit(NAMES_PER_SEARCH).toList();
        namesLeft -= searched.size();
        return searched;
    }
}
