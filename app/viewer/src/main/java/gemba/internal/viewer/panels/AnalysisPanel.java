package gemba.internal.viewer.panels;

import gemba.internal.viewer.desk.Desk;
import gemba.internal.world.analysis.Clock;
import gemba.internal.world.analysis.Csv;
import gemba.internal.world.analysis.Findings;
import gemba.internal.world.analysis.Gantt;
import imgui.ImGui;
import imgui.type.ImString;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;

/** The charts under the picture. A click on a line selects its object, and a double-click flies there. */
final class AnalysisPanel {
    private final Ui ui;
    private final Desk desk;
    private final Charts charts;
    private final GanttChart gantt;
    private final ImString warmUp = new ImString(32), filter = new ImString(128);

    AnalysisPanel(Ui ui, Desk desk) {
        this.ui = ui;
        this.desk = desk;
        charts = new Charts(ui, desk);
        gantt = new GanttChart(ui, desk, charts);
    }

    void build(float top, float width, float height) {
        Findings findings = desk.insights().findings();
        ui.beginPanel("analysis", 0, top, width, height);
        float controls = Math.max(ui.px(330), width - ui.px(400));
        ImGui.setCursorPosX(controls);
        ImGui.setNextItemWidth(ui.px(120));
        ui.field("##filter", "Filter", filter);
        ImGui.sameLine();
        ui.dim("Warm-up");
        ImGui.sameLine();
        ImGui.setNextItemWidth(ui.px(80));
        if (ui.field("##warm-up", "none", warmUp) || ImGui.isItemDeactivatedAfterEdit()) {
            setWarmUp();
        }
        ui.hint("The analysis leaves out this much of the run's beginning: 90 s, 10 min, 2 h or 1:30:00.");
        ImGui.sameLine();
        boolean exports = ImGui.button("Export CSV");
        ImGui.setCursorPos(ui.px(10), ui.px(8));
        if (ImGui.beginTabBar("charts")) {
            List<Findings.Station> stations = filtered(findings.stations(), Findings.Station::id);
            tab(
                    "Utilisation",
                    findings,
                    exports,
                    () -> now(() -> Csv.utilisation(findings)),
                    () -> charts.utilisation(stations));
            tab(
                    "Queues",
                    findings,
                    exports,
                    () -> now(() -> Csv.queues(findings)),
                    () -> charts.queues(filtered(findings.queues(), Findings.Waiting::id), findings));
            tab(
                    "Throughput",
                    findings,
                    exports,
                    () -> now(() -> Csv.throughput(findings)),
                    () -> charts.throughput(filtered(findings.outputs(), Findings.Output::model), findings));
            tab(
                    "Gantt",
                    findings,
                    exports,
                    () -> desk.insights().allSpans(findings).thenApply(this::ganttTable),
                    () -> gantt.build(stations, findings));
            ImGui.endTabBar();
        }
        ImGui.end();
    }

    private void tab(
            String name,
            Findings findings,
            boolean exports,
            Supplier<CompletableFuture<Supplier<String>>> table,
            Runnable chart) {
        if (!ImGui.beginTabItem(name)) {
            return;
        }
        if (exports) {
            desk.export(name.toLowerCase(Locale.ROOT) + ".csv", table.get());
        }
        Clock clock = desk.insights().about().clock();
        double done = desk.insights().done(),
                span = desk.status().latest() - desk.status().first();
        if (findings.until() > findings.from()) {
            String range = clock.brief(findings.from(), span) + " to " + clock.brief(findings.until(), span)
                    + (done < 1 ? Ui.format(", %.0f%% counted", 100 * done) : "")
                    + (findings.omitted() ? ", the first 10,000 only" : "");
            ui.drawRight(range, ImGui.getWindowWidth() - ui.px(10), ImGui.getCursorScreenPosY(), Ui.DIM);
            chart.run();
        } else {
            ui.dim(done < 1 ? "Counting…" : "The run has not got beyond its warm-up yet.");
        }
        ImGui.endTabItem();
    }

    private Supplier<String> ganttTable(List<Gantt.Span> spans) {
        if (spans.size() == Csv.MOST_ROWS) {
            desk.notices.error(
                    "The table stops at the most rows that a spreadsheet holds. A later warm-up leaves fewer.");
        }
        return () -> Csv.gantt(spans);
    }

    private static CompletableFuture<Supplier<String>> now(Supplier<String> table) {
        return CompletableFuture.completedFuture(table);
    }

    private <T> List<T> filtered(List<T> all, Function<T, String> name) {
        String sought = filter.get().strip().toLowerCase(Locale.ROOT);
        return sought.isEmpty()
                ? all
                : all.stream()
                        .filter(one -> name.apply(one).toLowerCase(Locale.ROOT).contains(sought))
                        .toList();
    }

    private void setWarmUp() {
        double seconds = Clock.parseDuration(warmUp.get());
        if (Double.isFinite(seconds)) {
            desk.insights().warmUp = seconds;
        } else {
            desk.notices.error("A warm-up looks like 90 s, 10 min, 1.5 h or 1:30:00.");
        }
    }
}
