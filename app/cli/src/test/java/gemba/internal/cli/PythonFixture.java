package gemba.internal.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** Runs the system's Python, which has Debian's pip and SimPy, with the client on its path. */
abstract class PythonFixture extends LauncherFixture {
    static final Path PACKAGE = ROOT.resolve("simulation-bridge/python");

    private static final String PYTHON = "/usr/bin/python3";

    @BeforeEach
    void findPython() {
        assumeTrue(Files.isExecutable(Path.of(PYTHON)), PYTHON + " is not installed");
        environment.put("PYTHONPATH", PACKAGE.resolve("src").toString());
        environment.put("PYTHONDONTWRITEBYTECODE", "1");
    }

    /** The words are split at spaces, and the further arguments are not. */
    Child python(String words, Object... more) throws IOException {
        return run(PYTHON + " " + words, more);
    }

    Child run(String words, Object... more) throws IOException {
        return start(Stream.concat(Stream.of(words.split(" ")), Stream.of(more).map(Object::toString))
                .toList());
    }

    void assumeModules(String names) throws Exception {
        assumeTrue(python("-c", "import " + names).process.waitFor() == 0, "Python lacks one of " + names);
    }

    Child viewerForPython(String options) throws Exception {
        Child viewer = gemba("view --headless --listen 0 " + options);
        environment.put("GEMBA_ADDRESS", "127.0.0.1:" + viewer.port());
        return viewer;
    }
}
