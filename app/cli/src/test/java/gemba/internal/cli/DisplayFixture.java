package gemba.internal.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** An X server of the test's own, with real mouse and key events. */
abstract class DisplayFixture extends LauncherFixture {
    private final int width, height;
    Child viewer;

    DisplayFixture(int width, int height) {
        this.width = width;
        this.height = height;
    }

    @BeforeEach
    void startDisplay() throws Exception {
        assumeTrue(isInstalled("Xvfb") && isInstalled("xdotool"), "Xvfb or xdotool is not installed");
        Child server = start(List.of(
                "Xvfb",
                "-displayfd",
                "1",
                "-noreset",
                "-screen",
                "0",
                width + "x" + height + "x24",
                "-fbdir",
                outside.toString()));
        environment.put("DISPLAY", ":" + server.awaitOutput("(\\d+)\\R"));
    }

    void awaitTitle(String pattern) throws Exception {
        viewer.await(() ->
                start(List.of("xdotool", "search", "--name", pattern)).process.waitFor() == 0);
    }

    void xdotool(String words) throws Exception {
        start(List.of(("xdotool " + words).split(" "))).exits(0);
    }

    /** Xvfb keeps the screen in an XWD file, whose pixels come last. */
    Pixels screen() throws Exception {
        byte[] file = Files.readAllBytes(outside.resolve("Xvfb_screen0"));
        int[] pixels = new int[width * height];
        ByteBuffer.wrap(file, file.length - 4 * pixels.length, 4 * pixels.length)
                .order(ByteOrder.nativeOrder())
                .asIntBuffer()
                .get(pixels);
        return new Pixels(
                width, height, Arrays.stream(pixels).map(p -> p & 0xFFFFFF).toArray());
    }

    static boolean isInstalled(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }
}
