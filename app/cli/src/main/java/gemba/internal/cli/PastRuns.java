package gemba.internal.cli;

import gemba.internal.engine.management.CommandFile;
import gemba.internal.engine.management.ManagementOptions;
import gemba.internal.tables.events.EventLog;
import gemba.internal.tables.layout.Layout;
import gemba.internal.tables.sheet.Table;
import gemba.internal.tables.sheet.TableOptions;
import gemba.internal.world.BadInputException;
import gemba.internal.world.plant.Plant;
import gemba.internal.world.recording.Recording;
import gemba.internal.world.replica.WorldUpdate;
import gemba.internal.world.run.RunNames;
import gemba.internal.world.run.Script;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A recording or an event log, opened at one of its runs.
 *
 * @param messages a recording's messages, or a table's rows
 * @param shown the run's place in {@code runs}
 */
record PastRuns(Plant plant, Script script, List<String> runs, int shown, long messages) {
    /** With no run named, a recording opens at its last and a table at its first. */
    static PastRuns open(Path log, @Nullable Path layout, @Nullable String run, TableOptions tables)
            throws BadInputException {
        if (Recording.isOne(log)) {
            if (layout != null) {
                throw new BadInputException(log + ": A recording holds its own scene, so it takes no layout.");
            }
            Recording recording = Recording.open(log);
            List<String> names =
                    recording.runs().stream().map(Recording.Take::name).toList();
            return new PastRuns(
                    recording.plant(),
                    recording.run(run),
                    names,
                    run == null ? names.size() - 1 : RunNames.find(names, run, log),
                    recording.messages());
        }
        EventLog events;
        try {
            events = EventLog.read(log, tables);
        } catch (BadInputException e) {
            throw Table.isOne(log) || !Files.isRegularFile(log)
                    ? e
                    : new BadInputException(e.getMessage() + " It is no recording either.", e);
        }
        // One workbook may hold both, and then --sheet and --column are the log's.
        var forLayout = new TableOptions(layoutColumns(tables), tables.decimal(), null, tables.unit(), null, null);
        EventLog.Played played = events.run(run, layout == null ? Plant.empty() : Inputs.plant(layout, forLayout));
        return new PastRuns(
                played.plant(),
                played.script(),
                events.runs(),
                run == null ? 0 : RunNames.find(events.runs(), run, log),
                events.rows());
    }

    /** Whether the file is a recording or an event log, as opposed to a scene, a layout or a model. */
    static boolean isLog(Path file, TableOptions tables) throws BadInputException {
        boolean mayBeTable =
                Table.isOne(file) || String.valueOf(file.getFileName()).matches("(?i).*\\.(log|txt|dat)");
        return Recording.isOne(file)
                || (mayBeTable
                        && Files.isRegularFile(file)
                        && !Layout.isOne(file, tables)
                        && EventLog.isOne(file, tables));
    }

    /** The world when all has come to rest. */
    WorldUpdate end(Path log) throws BadInputException {
        var options = new ManagementOptions(null, null, Inputs.folderOf(log), List.of(), null, 1, null).playing(script);
        return CommandFile.apply(plant, options, null, Terminal::error).world();
    }

    private static Map<String, String> layoutColumns(TableOptions tables) {
        Map<String, String> columns = new HashMap<>(tables.columns());
        EventLog.COLUMNS.forEach(column -> columns.remove(column.name()));
        return columns;
    }
}
