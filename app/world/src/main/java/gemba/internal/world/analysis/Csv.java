package gemba.internal.world.analysis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Findings as tables for a spreadsheet: RFC 4180, with a byte-order mark so that accents survive. Times are seconds. */
public final class Csv {
    /** With the heading, the most that a spreadsheet opens. */
    public static final int MOST_ROWS = 1_048_575;

    private final StringBuilder text = new StringBuilder("\uFEFF");

    private Csv(Object... headings) {
        row(headings);
    }

    public static String utilisation(Findings findings) {
        List<String> statuses = findings.stations().stream()
                .flatMap(station -> station.spells().stream())
                .map(spell -> spell.status().name())
                .distinct()
                .toList();
        Csv csv = new Csv(Stream.concat(
                        Stream.of("id", "utilisation", "down", "waiting", "seconds"),
                        statuses.stream().map(name -> "seconds " + name))
                .toArray());
        for (Findings.Station station : findings.stations()) {
            List<Object> cells = new ArrayList<>(List.of(
                    station.id(),
                    station.share(Activity.BUSY),
                    station.share(Activity.DOWN),
                    station.share(Activity.WAITING),
                    station.seconds()));
            statuses.forEach(name -> cells.add(station.spells().stream()
                    .filter(spell -> spell.status().name().equals(name))
                    .mapToDouble(Findings.Spell::seconds)
                    .sum()));
            csv.row(cells.toArray());
        }
        return csv.text.toString();
    }

    public static String queues(Findings findings) {
        Csv csv = new Csv("id", "from", "until", "mean length");
        findings.queues().forEach(queue -> csv.series(queue.id(), queue.length(), findings.until()));
        return csv.text.toString();
    }

    public static String throughput(Findings findings) {
        Csv csv = new Csv("model", "from", "until", "per hour");
        findings.outputs().forEach(output -> csv.series(output.model(), output.rate(), findings.until()));
        return csv.text.toString();
    }

    public static String gantt(List<Gantt.Span> spans) {
        Csv csv = new Csv("id", "status", "from", "until");
        spans.forEach(span -> csv.row(span.id(), span.status().name(), span.start(), span.end()));
        return csv.text.toString();
    }

    private void series(String name, Findings.Series series, double until) {
        for (int i = 0; i < series.values().length; i++) {
            double start = series.from() + i * series.step();
            row(name, start, Math.min(until, start + series.step()), series.values()[i]);
        }
    }

    private void row(Object... cells) {
        for (int i = 0; i < cells.length; i++) {
            text.append(i == 0 ? "" : ",")
                    .append(cells[i] instanceof Double number ? number(number) : quoted(cells[i].toString()));
        }
        text.append("\r\n");
    }

    private static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(6, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString()
                : "";
    }

    /** A spreadsheet would run a name that begins like a formula, so that gets an apostrophe. */
    private static String quoted(String name) {
        String safe = name.matches("(?s)\\s*[-=+@].*") ? "'" + name : name;
        return safe.matches("(?s).*[\",;\\r\\n\\t].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
