package gemba.internal.world.analysis;

import java.util.Locale;
import java.util.Set;

/** What a status means for utilisation, told by its name. */
public enum Activity {
    BUSY,
    DOWN,
    WAITING;

    private static final Set<String> DOWN_NAMES =
            Set.of("broken", "down", "failed", "failure", "fault", "breakdown", "repair", "maintenance");
    private static final Set<String> WAITING_NAMES = Set.of(
            "idle", "blocked", "starved", "waiting", "free", "empty", "off", "offshift", "paused", "parked", "break");

    public static Activity of(String status) {
        String name = status.toLowerCase(Locale.ROOT);
        return DOWN_NAMES.contains(name) ? DOWN : WAITING_NAMES.contains(name) ? WAITING : BUSY;
    }
}
