package gemba.internal.cli;

import gemba.internal.engine.management.CommandFile;
import gemba.internal.engine.management.Management;
import gemba.internal.engine.management.ManagementOptions;
import gemba.internal.engine.rendering.gl.GlfwContext;
import gemba.internal.viewer.WindowOptions;
import gemba.internal.world.BadInputException;
import gemba.internal.world.plant.Plant;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Plays a recording, or a table of events.")
final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "LOG", description = "What 'view --record' wrote, or an event log as CSV or XLSX.")
    Path log = Path.of("");

    @Option(
            names = {"--layout", "--scene"},
            paramLabel = "FILE",
            converter = Inputs.FileOrAddress.class,
            description = "The layout table or scene that has an event log's places.")
    @Nullable
    Path layout;

    @Option(
            names = "--run",
            paramLabel = "NAME",
            description =
                    "Which run, by name or by its place from 1. Default: the last of a recording, the first of a table.")
    @Nullable
    String run;

    @Option(
            names = "--listen",
            paramLabel = "[HOST:]PORT",
            converter = Values.Address.class,
            description = "Also answers queries and subscriptions there.")
    @Nullable
    InetSocketAddress listen;

    @Option(
            names = "--token",
            paramLabel = "TEXT",
            defaultValue = "${env:GEMBA_TOKEN}",
            description = "What clients must give; needed beyond loopback.")
    @Nullable
    String token;

    @Option(names = "--out", paramLabel = "PNG", description = "Writes a picture and ends, with no window.")
    @Nullable
    Path out;

    @Option(names = "--stats", paramLabel = "FILE", description = "Writes what was drawn, as JSON, and ends.")
    @Nullable
    Path stats;

    @Option(
            names = "--time",
            paramLabel = "T",
            converter = Values.AnyNumber.class,
            description = "Pauses at this time, in the run's unit. A picture shows the end by default.")
    @Nullable
    Double time;

    @Mixin
    VideoOptions video = new VideoOptions();

    @Mixin
    PlaybackOptions playback = new PlaybackOptions();

    @Mixin
    PictureOptions picture = new PictureOptions();

    @Mixin
    TableFlags tables = new TableFlags();

    @Override
    public Integer call() throws BadInputException, IOException, InterruptedException {
        Outputs.check(out, stats, log, layout);
        PastRuns past = PastRuns.open(log, layout, run, tables.options());
        Plant plant = past.plant();
        plant.warnings().forEach(Terminal::warning);
        if (run == null && past.runs().size() > 1) {
            Terminal.note("This is run " + (past.shown() + 1) + " of "
                    + past.runs().size() + ". 'gemba info' lists them, and --run chooses one.");
        }
        picture.takeCameraFrom(plant);
        WindowOptions window = picture.window(String.valueOf(log.getFileName()), playback.framesPerSecond);
        Double from = time != null ? time : playback.from;
        var options = new ManagementOptions(listen, token, Inputs.folderOf(log), List.of(), null, playback.speed, from)
                .playing(past.script());
        if (video.isWanted(listen != null || out != null || stats != null || time != null, log)) {
            try (Management management = Management.start(plant, options, true, Terminal::warning)) {
                new Video(video, picture, playback).write(management);
            }
            return Main.DONE;
        }
        if (listen == null && (out != null || stats != null)) {
            Stills.write(
                    CommandFile.apply(plant, options, from, Terminal::error).world(),
                    picture,
                    window.view(),
                    out,
                    stats);
            return Main.DONE;
        }
        if (playback.headless ? listen == null : !GlfwContext.hasDisplay()) {
            throw new BadInputException(
                    "With no window, a replay needs --out for a picture, --video for a film, or --headless and --listen to answer queries.");
        }
        try (Management management = Management.start(plant, options, time != null, Terminal::warning)) {
            new Showing(management, picture, window, out, stats).run(playback.headless, null);
        }
        return Main.DONE;
    }
}
