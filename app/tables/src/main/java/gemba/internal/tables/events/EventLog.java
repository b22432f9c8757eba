package gemba.internal.tables.events;

import gemba.internal.tables.sheet.Column;
import gemba.internal.tables.sheet.Table;
import gemba.internal.tables.sheet.TableOptions;
import gemba.internal.world.BadInputException;
import gemba.internal.world.plant.Plant;
import gemba.internal.world.run.Script;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A table of events, or of start and end times, with one or more runs. */
public final class EventLog {
    public static final List<Column> COLUMNS = Events.COLUMNS;

    /** A run, and the plant that it plays in. */
    public record Played(Plant plant, Script script) {}

    private final Events events;
    private final List<Integer> runs;

    private EventLog(Events events) {
        this.events = events;
        runs = new ArrayList<>(IntStream.range(0, events.runs.size()).boxed().toList());
        if (events.run.contains(Names.NONE)) {
            runs.add(0, Names.NONE);
        }
    }

    public static EventLog read(Path file, TableOptions options) throws BadInputException {
        return new EventLog(Events.read(file, options));
    }

    /** Whether the table has times. */
    public static boolean isOne(Path file, TableOptions options) throws BadInputException {
        Table table = Table.open(file, COLUMNS, options);
        return table.has(Events.TIME) || table.has(Events.START);
    }

    /** The rows that could be read. */
    public long rows() {
        return events.rows;
    }

    /** In the order in which they first appear. */
    public List<String> runs() {
        return runs.stream().map(events.runs::text).toList();
    }

    /** The run at this place in {@link #runs}. */
    public Played run(int place, Plant layout) {
        Story story = new Story(events, runs.get(place), layout.objects()::containsKey);
        Site site = new Site(story, layout);
        return new Played(site.plant, new Player(story, site));
    }
}
