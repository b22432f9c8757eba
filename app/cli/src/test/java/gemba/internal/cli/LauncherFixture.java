package gemba.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the real launcher with no display, in a folder that has a space in its path and a cache of its own. It holds
 * scene.xml, in which the red one-metre cube "box-1" stands on the origin.
 */
@Timeout(300)
abstract class LauncherFixture {
    static final Path ROOT = Path.of(System.getProperty("gemba.root"));
    static final String CUBE = """
            #VRML V2.0 utf8
            Transform { translation 0 0.5 0 children Shape {
              appearance Appearance { material Material { diffuseColor 1 0 0 } } geometry Box { size 1 1 1 } } }
            """;

    private static Path classes;

    final Map<String, String> environment = new HashMap<>();
    private final Deque<Child> children = new ArrayDeque<>();

    @TempDir
    Path outside;

    Path folder;
    Path launcher = ROOT.resolve("gemba");

    @BeforeEach
    void writeScene() throws Exception {
        folder = Files.createDirectory(outside.resolve("my plant"));
        environment.put("GEMBA_CACHE", outside.resolve("cache").toString());
        // These runs are short, and the optimising compiler would take more than it gives.
        environment.put("GEMBA_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xlog:cds=off -Xlog:cds+dynamic=off");
        write("box.wrl", CUBE);
        write(
                "scene.xml",
                "<scene version='1'><model id='box' src='box.wrl'/><object id='box-1' model='box'/></scene>");
        shareClasses();
    }

    /** Loading classes is much of a short run, so all launches share those of one render. */
    private void shareClasses() throws Exception {
        String options = environment.get("GEMBA_JAVA_OPTS");
        if (classes == null) {
            classes = Files.createTempFile("gemba-classes", ".jsa");
            classes.toFile().deleteOnExit();
            environment.put("GEMBA_JAVA_OPTS", options + " -XX:ArchiveClassesAtExit=" + classes);
            // If the launcher has an archive of its own, Java cannot write another, and does without.
            gemba("render scene.xml --size 64x64 --out", outside.resolve("first.png"))
                    .process
                    .waitFor();
        }
        environment.put(
                "GEMBA_JAVA_OPTS",
                classes.toFile().length() == 0 ? options : options + " -XX:SharedArchiveFile=" + classes);
    }

    @AfterEach
    void endChildren() {
        children.forEach(Child::close);
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    Child start(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment()
                .keySet()
                .removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY", "GEMBA_TOKEN", "GEMBA_DEBUG", "LC_ALL", "LC_CTYPE"));
        builder.environment().putAll(environment);
        children.push(new Child(builder, outside));
        return children.element();
    }

    /** The words are split at spaces, and the further arguments are not. */
    Child gemba(String words, Object... more) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of(words.split(" ")));
        for (Object argument : more) {
            command.add(argument.toString());
        }
        return start(command);
    }

    Pixels picture(String name) throws IOException {
        return Pixels.read(folder.resolve(name));
    }

    JsonNode json(String name) throws IOException {
        return parse(Files.readString(folder.resolve(name)));
    }

    static JsonNode parse(String json) throws IOException {
        return new ObjectMapper().readTree(json);
    }

    /** Sends to a headless view, and waits for the picture and the statistics that follow. */
    JsonNode sendAndAwaitStats(Child viewer, String messages) throws Exception {
        Path stats = folder.resolve("stats.json");
        Files.deleteIfExists(stats);
        assertThat(viewer.converse(messages)).isEmpty();
        viewer.await(() -> Files.exists(stats));
        return json("stats.json");
    }
}
