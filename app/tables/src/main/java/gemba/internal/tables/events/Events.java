package gemba.internal.tables.events;

import gemba.internal.schemas.Refusal;
import gemba.internal.tables.sheet.Column;
import gemba.internal.tables.sheet.Row;
import gemba.internal.tables.sheet.Table;
import gemba.internal.tables.sheet.TableOptions;
import gemba.internal.tables.sheet.UnitNames;
import gemba.internal.world.BadInputException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of a log, as columns of numbers. A row with a start and an end is two events. */
final class Events {
    static final Column
            TIME =
                    Column.of(
                            "time",
                            "eventtime timestamp timetimestamp simtime simulationtime datetime zeit zeitpunkt t date"),
            START = Column.of("start", "starttime begin starttimestamp started beginn startzeit"),
            END =
                    Column.of(
                            "end",
                            "endtime finish finishtime endtimestamp completetimestamp ended finished stop ende endzeit"),
            OBJECT =
                    Column.of(
                            "object",
                            "obj entity part item job order case caseid caseconceptname mu objekt teil objectid entityid partid jobid orderid id name"),
            PLACE =
                    Column.of(
                            "place",
                            "location station machine resource activity conceptname orgresource ort platz maschine"),
            EVENT = Column.of("event", "eventtype action lifecycletransition state status ereignis"),
            RUN = Column.of("run", "replication replicationnumber runnumber runid lauf"),
            SCENARIO = Column.of("scenario", "scenarionumber experiment"),
            MODEL = Column.of("model", "shape");
    static final List<Column> COLUMNS = List.of(TIME, START, END, OBJECT, PLACE, EVENT, RUN, SCENARIO, MODEL);

    private static final int FAULTS_NAMED = 20;

    final Names objects = new Names(), places = new Names(), words = new Names(), runs = new Names();
    final DoubleArrayList time = new DoubleArrayList();
    final IntArrayList object = new IntArrayList(),
            place = new IntArrayList(),
            word = new IntArrayList(),
            run = new IntArrayList();
    final Map<Integer, String> models = new HashMap<>();
    final List<String> warnings = new ArrayList<>();
    final Table table;
    final double unit;
    final boolean spans;
    long rows;

    /** Null until a time is read. */
    @Nullable
    Boolean dated;

    private final boolean bracketed, placeIsEvent;
    private final double endUnit;
    private long faults;

    private Events(Table table) throws BadInputException {
        this.table = table;
        spans = table.has(START) && (table.has(END) || !table.has(TIME));
        unit = table.unitOf(spans ? START : TIME, UnitNames.TIME, "s");
        endUnit = table.hasUnit(END) ? table.unitOf(END, UnitNames.TIME, "s") : unit;
        // JaamSim writes an entity's name in brackets.
        bracketed = table.heading(OBJECT).toLowerCase(Locale.ROOT).contains("this.obj");
        placeIsEvent = !table.has(PLACE);
    }

    static Events read(Path file, TableOptions options) throws BadInputException {
        Table table = Table.open(file, COLUMNS, options);
        table.require("An event log", TIME, START);
        table.require("An event log", OBJECT);
        table.require("An event log", PLACE, EVENT);
        Events events = table.read(same -> new Events(same).readAll());
        events.refuseSerialDates(options);
        return events;
    }

    int size() {
        return time.size();
    }

    private Events readAll() throws BadInputException {
        table.forEach(row -> {
            try {
                add(row);
                rows++;
            } catch (BadInputException e) {
                if (faults++ < FAULTS_NAMED) {
                    warnings.add(e.getMessage() + " The row is left out.");
                }
            }
        });
        if (rows == 0) {
            throw new BadInputException(
                    faults == 0
                            ? table.file + ": This table has no rows."
                            : warnings.get(0) + " No other row can be read either.");
        }
        if (faults > FAULTS_NAMED) {
            warnings.add(table.file + ": " + (faults - FAULTS_NAMED) + " more rows are left out.");
        }
        return this;
    }

    private void add(Row row) throws BadInputException {
        row.checkShape();
        double from = seconds(row, spans ? START : TIME, unit);
        double to = spans && !row.text(END).isEmpty() ? seconds(row, END, endUnit) : Double.NaN;
        if (to < from) {
            throw new BadInputException(row.describe(END) + " lies before the start.");
        }
        String who = name(row, OBJECT),
                where = name(row, placeIsEvent ? EVENT : PLACE),
                what = placeIsEvent ? "" : row.text(EVENT);
        if ((who.isEmpty() && (where.isEmpty() || what.isEmpty())) || (where.isEmpty() && (spans || what.isEmpty()))) {
            throw row.fault("This row has no " + (who.isEmpty() ? "object." : "place."));
        }
        String scenario = row.text(SCENARIO), replication = row.text(RUN);
        String runName =
                scenario.isEmpty() ? replication : replication.isEmpty() ? scenario : scenario + "-" + replication;
        int runNumber = runs.number(runName.isEmpty() ? row.banner : runName), number = objects.number(who);
        if (!row.text(MODEL).isEmpty()) {
            models.putIfAbsent(number, row.text(MODEL));
        }
        boolean outage = spans && !what.isEmpty() && Verb.of(what) == Verb.BREAKS;
        add(from, number, where, spans && !outage && !who.isEmpty() ? "start" : what, runNumber);
        if (!Double.isNaN(to)) {
            add(to, number, where, outage || who.isEmpty() ? "repaired" : "end", runNumber);
        }
    }

    private void add(double at, int who, String where, String what, int runNumber) {
        time.add(at);
        object.add(who);
        place.add(places.number(where));
        word.add(words.number(what));
        run.add(runNumber);
    }

    private double seconds(Row row, Column column, double size) throws BadInputException {
        double seconds = row.seconds(column, size);
        if (dated != null && dated != row.wasDate()) {
            throw new BadInputException(row.describe(column)
                    + (dated ? " is no date, as the times above are." : " is a date, and the times above are not."));
        }
        dated = row.wasDate();
        return seconds;
    }

    private String name(Row row, Column column) {
        String text = row.text(column);
        return bracketed && text.startsWith("[") && text.endsWith("]") ? text.substring(1, text.length() - 1) : text;
    }

    /** A spreadsheet counts days from 1900, and writes that count where a cell has lost its date format. */
    private void refuseSerialDates(TableOptions options) throws BadInputException {
        Column column = spans ? START : TIME;
        var range = time.doubleStream().summaryStatistics();
        if (Objects.equals(dated, false)
                && options.timeUnit() == null
                && !table.hasUnit(column)
                && !table.sawClockTimes()
                && range.getMin() > 36_526
                && range.getMax() < 55_000
                && range.getMax() - range.getMin() < 400
                && time.doubleStream().anyMatch(at -> at != Math.rint(at))) {
            throw table.atHeader("The times in " + Refusal.quote(table.heading(column))
                    + " look like a spreadsheet's dates as numbers, such as " + range.getMin()
                    + ". If so, give --time-unit d, and else --time-unit s.");
        }
    }
}
