package gemba.internal.viewer.desk;

import gemba.internal.engine.management.PlaybackStatus;
import gemba.internal.world.analysis.Analyst;
import gemba.internal.world.analysis.Biography;
import gemba.internal.world.analysis.Clock;
import gemba.internal.world.analysis.Csv;
import gemba.internal.world.analysis.Findings;
import gemba.internal.world.analysis.Gantt;
import gemba.internal.world.analysis.Incident;
import gemba.internal.world.compare.RunBoard;
import gemba.internal.world.run.Stage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What the run's history says, kept fresh for as long as somebody asks. */
public final class Insights {
    private static final int MARKS = 400, LOOKS_A_SLICE = 500;

    /** The run on show. Each has another identity. */
    public record About(int identity, String name, Clock clock) {}

    public record Board(Stage.Compare compare, List<RunBoard.Listed> runs) {}

    private record Lines(String id, List<Biography.Line> lines) {}

    /** Seconds from the run's first time that the analysis leaves out. */
    public double warmUp;

    private final Desk desk;
    private final Analyst analyst = new Analyst();
    private final Feed<About> about;
    private final Feed<Analyst.Progress> findings;
    private final Feed<List<Incident>> incidents;
    private final Feed<List<Double>> marks;
    private final Feed<Lines> biography;
    private final Feed<List<Gantt.Span>> gantt;
    private final Feed<Board> board;
    private final Feed<List<RunBoard.Chart>> charts;
    private volatile double done = 1;

    Insights(Desk desk) {
        this.desk = desk;
        about = new Feed<>(desk, 0.5, new About(0, "", Clock.NO_DATE));
        findings = new Feed<>(desk, 0.3, new Analyst.Progress(Findings.NONE, 0));
        incidents = new Feed<>(desk, 0.25, List.of());
        marks = new Feed<>(desk, 1, List.of());
        biography = new Feed<>(desk, 0.25, new Lines("", List.of()));
        gantt = new Feed<>(desk, 0.2, List.of());
        board = new Feed<>(desk, 0.25, new Board(Stage.Compare.OVERLAY, List.of()));
        charts = new Feed<>(desk, 1, List.of());
    }

    public About about() {
        return about.get(
                desk.version(),
                stage -> new About(
                        System.identityHashCode(stage.run()),
                        stage.run().name(),
                        new Clock(stage.run().start())));
    }

    public Board board() {
        String selected = desk.selected();
        double time = desk.status().playhead();
        return board.get(new Object(), stage -> new Board(stage.compare(), RunBoard.runs(stage, selected, time)));
    }

    public List<RunBoard.Chart> charts() {
        String selected = desk.selected();
        double time = desk.status().playhead();
        return charts.get(
                List.of(String.valueOf(selected), time, desk.version(), board().runs()),
                stage -> RunBoard.charts(stage, selected, time));
    }

    /** From the warm-up to the run's latest time. During a long pass they grow, about once a second. */
    public Findings findings() {
        double from = warmUp;
        long until = System.nanoTime() + 1_000_000_000;
        // The analyst may have put work off, so it is asked even when the run has not changed.
        return findings.get(new Object(), stage -> {
                    Analyst.Progress progress = analyst.step(stage, from);
                    done = progress.done();
                    return progress.done() < 1 && System.nanoTime() < until ? null : progress;
                })
                .findings();
    }

    /** The share of the run that the analysis has been through. */
    public double done() {
        return done;
    }

    public List<Incident> incidents() {
        double time = desk.status().playhead();
        return incidents.get(
                List.of(time, desk.version()),
                stage -> Incident.upTo(stage.run().timeline(), time));
    }

    public List<Double> marks() {
        PlaybackStatus status = desk.status();
        return marks.get(
                desk.version(),
                stage -> Arrays.stream(Incident.marks(
                                stage.run().timeline(),
                                status.first(),
                                status.latest(),
                                (status.latest() - status.first()) / MARKS))
                        .boxed()
                        .toList());
    }

    public List<Biography.Line> biography(String id) {
        double time = desk.status().playhead();
        Lines latest = biography.get(
                List.of(id, time, desk.version()),
                stage -> new Lines(id, Biography.upTo(stage.run().timeline(), id, time)));
        return latest.id().equals(id) ? latest.lines() : List.of();
    }

    /** The statuses of some objects, as finely as so many columns show. */
    public List<Gantt.Span> gantt(List<String> ids, double from, double until, int columns) {
        return gantt.get(List.of(ids, from, until, desk.version()), spans(ids, from, until, (until - from) / columns));
    }

    /** Every span of every station, as far as a spreadsheet holds them. */
    public CompletableFuture<List<Gantt.Span>> allSpans(Findings of) {
        return Feed.inSlices(
                desk.show().management(),
                spans(of.stations().stream().map(Findings.Station::id).toList(), of.from(), of.until(), 0));
    }

    private static Feed.Errand<List<Gantt.Span>> spans(List<String> ids, double from, double until, double grain) {
        List<Gantt.Span> spans = new ArrayList<>();
        ArrayDeque<String> left = new ArrayDeque<>(ids);
        double[] reached = {from};
        return stage -> {
            if (!left.isEmpty()) {
                reached[0] = Gantt.read(
                        stage.run().timeline(), left.element(), reached[0], until, grain, LOOKS_A_SLICE, spans);
                if (reached[0] >= until) {
                    left.remove();
                    reached[0] = from;
                }
            }
            return left.isEmpty() || spans.size() >= Csv.MOST_ROWS
                    ? spans.subList(0, Math.min(spans.size(), Csv.MOST_ROWS))
                    : null;
        };
    }
}
