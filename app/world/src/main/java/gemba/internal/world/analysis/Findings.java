package gemba.internal.world.analysis;

import gemba.internal.world.replica.Setting;
import java.util.Arrays;
import java.util.List;

/**
 * What a run did between two times.
 *
 * @param stations the most active first, which is where a bottleneck shows
 * @param queues the longest on average first
 * @param outputs the most numerous first
 * @param omitted whether there were more stations, queues or models than are counted
 */
public record Findings(
        double from,
        double until,
        List<Station> stations,
        List<Waiting> queues,
        List<Output> outputs,
        HeatMap traffic,
        boolean omitted) {
    public static final Findings NONE = new Findings(0, 0, List.of(), List.of(), List.of(), HeatMap.NONE, false);

    /** One value for each stretch of so many seconds. */
    public record Series(double from, double step, double[] values) {
        public double most() {
            return Arrays.stream(values).max().orElse(0);
        }
    }

    public record Spell(Setting.Status status, double seconds) {}

    /** An object that has had a status. Its shares are of the time in which it had one. */
    public record Station(String id, List<Spell> spells, double seconds) {
        public double share(Activity activity) {
            double sum = 0;
            for (Spell spell : spells) {
                sum += Activity.of(spell.status().name()) == activity ? spell.seconds() : 0;
            }
            return sum / seconds;
        }
    }

    /** A queue, buffer, rack or conveyor, and how many objects it held. */
    public record Waiting(String id, double mean, int most, Series length) {}

    /** The objects of one model that were deleted, and so have left the plant. */
    public record Output(String model, long count, double perHour, Series rate) {}
}
