package gemba.internal.viewer.panels;

import gemba.internal.viewer.desk.Desk;
import gemba.internal.world.analysis.Activity;
import gemba.internal.world.analysis.Clock;
import gemba.internal.world.analysis.Findings;
import gemba.internal.world.replica.Setting;
import imgui.ImGui;
import java.util.List;
import java.util.Optional;

/** The charts of utilisation, queue length and throughput. */
final class Charts {
    static final float NAMES = 170;
    private static final float LIST = 340;

    private final Ui ui;
    private final Desk desk;
    private String chosenModel = "";

    Charts(Ui ui, Desk desk) {
        this.ui = ui;
        this.desk = desk;
    }

    void utilisation(List<Findings.Station> stations) {
        ui.dim(
                stations.isEmpty()
                        ? "No object has had a status."
                        : "What waits least comes first: a bottleneck never waits.");
        ImGui.beginChild("stations");
        ui.list(stations.size(), index -> {
            Findings.Station station = stations.get(index);
            float top = ImGui.getCursorScreenPosY(),
                    x = ImGui.getCursorScreenPosX() + ui.px(NAMES),
                    width = ImGui.getContentRegionAvailX() - ui.px(NAMES + 85);
            row(index, station.id(), Ui.format("%.0f%% busy", 100 * station.share(Activity.BUSY)));
            boolean hovered = ImGui.isItemHovered();
            for (Findings.Spell spell : station.spells()) {
                double share = spell.seconds() / station.seconds();
                float end = x + (float) (width * share);
                String text = Ui.format("%s %.0f%%", spell.status().name(), 100 * share);
                bar(spell.status(), text, x, end, top);
                if (hovered && ImGui.getMousePosX() >= x && ImGui.getMousePosX() < end) {
                    ui.tooltip(text + ", " + Clock.duration(spell.seconds()));
                }
                x = end;
            }
        });
        ImGui.endChild();
    }

    void queues(List<Findings.Waiting> queues, Findings findings) {
        ui.dim(
                queues.isEmpty()
                        ? "The run has no queue, buffer, rack or conveyor."
                        : "How many each holds. The longest comes first.");
        ImGui.beginChild("queues", ui.px(LIST), 0);
        ui.list(
                queues.size(),
                index -> row(
                        index,
                        queues.get(index).id(),
                        Ui.format(
                                "mean %.1f, most %,d",
                                queues.get(index).mean(), queues.get(index).most())));
        ImGui.endChild();
        queues.stream()
                .filter(queue -> queue.id().equals(desk.selected()))
                .findFirst()
                .or(() -> queues.stream().findFirst())
                .ifPresent(queue -> plot(queue.id(), queue.length(), findings));
    }

    void throughput(List<Findings.Output> outputs, Findings findings) {
        ui.dim(
                outputs.isEmpty()
                        ? "Nothing has left the plant: no object was deleted."
                        : "Objects that leave the plant in an hour, by model.");
        Optional<Findings.Output> chosen = outputs.stream()
                .filter(output -> output.model().equals(chosenModel))
                .findFirst()
                .or(() -> outputs.stream().findFirst());
        ImGui.beginChild("outputs", ui.px(LIST), 0);
        ui.list(outputs.size(), index -> {
            Findings.Output output = outputs.get(index);
            if (ui.row(
                    index,
                    0,
                    output.model(),
                    Ui.format("%,.1f an hour, %,d in all", output.perHour(), output.count()),
                    chosen.orElseThrow().equals(output))) {
                chosenModel = output.model();
            }
        });
        ImGui.endChild();
        chosen.ifPresent(output -> plot(output.model(), output.rate(), findings));
    }

    void row(int index, String id, String remark) {
        if (ui.row(index, 0, ui.fitted(id, ui.px(NAMES - 6)), remark, id.equals(desk.selected()))) {
            desk.select(id, null);
        }
        if (ui.wasDoubleClicked()) {
            desk.frame();
        }
    }

    /** It says its status in words where there is room, so that nothing rests on colour. */
    void bar(Setting.Status status, String text, float left, float right, float top) {
        int colour = status.colour() | 0xFF000000;
        ui.box(left, top, Math.max(right, left + 1), top + ui.px(17), colour);
        if (right - left > ui.px(40) && ui.widthOf(text) + ui.px(8) < right - left) {
            boolean light = 2 * (colour >> 16 & 255) + 5 * (colour >> 8 & 255) + (colour & 255) > 8 * 140;
            ui.draw(text, left + ui.px(4), top, light ? Ui.WELL : 0xFFFFFFFF);
        }
    }

    private void plot(String name, Findings.Series series, Findings findings) {
        ImGui.sameLine();
        float x = ImGui.getCursorScreenPosX(),
                top = ImGui.getCursorScreenPosY() + ui.px(18),
                width = Math.max(ui.px(80), ImGui.getContentRegionAvailX()),
                height = Math.max(ui.px(40), ImGui.getContentRegionAvailY());
        float bottom = top + height - ui.px(36);
        TimeAxis axis = new TimeAxis(findings.from(), findings.until(), x + ui.px(54), x + width);
        ImGui.invisibleButton("plot", width, height);
        double most = roundedUp(series.most());
        for (int line = 0; line <= 2; line++) {
            float y = bottom + (top - bottom) * line / 2;
            ui.box(axis.left(), y, axis.right(), y + 1, Ui.LINE);
            ui.drawRight(
                    Ui.format(most < 2 ? "%.2f" : most < 10 ? "%.1f" : "%,.0f", most * line / 2),
                    axis.left() - ui.px(6),
                    y - ui.px(8),
                    Ui.DIM);
        }
        for (int i = 0; i < series.values().length; i++) {
            float left = axis.xOf(series.from() + i * series.step()),
                    right = axis.xOf(series.from() + (i + 1) * series.step());
            ui.box(
                    left,
                    bottom + (float) ((top - bottom) * series.values()[i] / most),
                    Math.max(left + 1, right - 1),
                    bottom,
                    Ui.ACCENT);
        }
        Clock clock = desk.insights().about().clock();
        axis.drawTicks(ui, clock, bottom + ui.px(2));
        axis.drawPlayhead(ui, desk.status().playhead(), top, bottom);
        ui.draw(ui.fitted(name, width / 2), axis.left(), top - ui.px(18), Ui.TEXT);
        double pointed = axis.timeAt(ImGui.getMousePosX());
        if (ImGui.isItemHovered()) {
            int at = (int) Math.min(series.values().length - 1, (pointed - series.from()) / series.step());
            ui.tooltip(Ui.format("%,.1f at %s", series.values()[at], clock.full(pointed)));
        }
        if (ImGui.isItemClicked()) {
            desk.show().management().seek(pointed);
        }
    }

    private static double roundedUp(double value) {
        double decade = Math.pow(10, Math.floor(Math.log10(Math.max(value, 0.1)))),
                leading = Math.ceil(Math.max(value, 0.1) / decade);
        return decade * (leading == 1 ? 1 : 2 * Math.ceil(leading / 2));
    }
}
