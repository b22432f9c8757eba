package gemba.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import gemba.internal.engine.management.Management;
import gemba.internal.engine.management.ManagementOptions;
import gemba.internal.scenes.DemoPlant;
import gemba.internal.scenes.DemoSimulator;
import gemba.internal.world.compare.RunBoard;
import gemba.internal.world.plant.Plant;
import gemba.internal.world.plant.SceneFile;
import gemba.internal.world.replica.ObjectState;
import gemba.internal.world.run.Stage;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Asks the two simulators that come with Gemba for a clone, through a real socket. */
class CloningIT extends LauncherFixture {
    private final List<String> problems = new CopyOnWriteArrayList<>();

    private Management viewer(Plant plant) throws Exception {
        var anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        return Management.start(
                plant, new ManagementOptions(anyPort, null, folder, List.of(), null, 1, null), true, problems::add);
    }

    private static void await(Management viewer, Predicate<Stage> condition) throws InterruptedException {
        while (!viewer.ask(condition::test).join()) {
            Thread.sleep(20);
        }
    }

    private static double lastFigure(Stage stage, String run, String id, String name) {
        return Double.parseDouble(stage.find(run).run().timeline().stateAt(id, 1e9).details().figures().stream()
                .filter(figure -> figure.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value());
    }

    @Test
    void theJobShopClonesItselfWithOrdersThatComeFaster() throws Exception {
        org.junit.jupiter.api.Assumptions.assumeTrue(
                start(List.of("/usr/bin/python3", "-c", "import simpy")).process.waitFor() == 0,
                "Skipped: SimPy is not installed.");
        try (Management viewer = viewer(Plant.empty())) {
            Path python = ROOT.resolve("simulation-bridge/python");
            environment.putAll(Map.of(
                    "GEMBA_ADDRESS",
                    "127.0.0.1:" + viewer.address().getPort(),
                    "PYTHONPATH",
                    python.resolve("src").toString()));
            Child shop = start(List.of(
                    "/usr/bin/python3",
                    "-B",
                    python.resolve("examples/job_shop.py").toString(),
                    "--stay"));
            await(
                    viewer,
                    stage -> RunBoard.cloneRun(stage, "job shop", null, "between orders", "3")
                            .startsWith("Asked"));
            await(viewer, stage -> RunBoard.end(stage, "between orders 3").startsWith("Asked"));
            assertThat(viewer.ask(stage -> lastFigure(stage, "between orders 3", ObjectState.RUN, "mean flow time")
                                    / lastFigure(stage, "job shop", ObjectState.RUN, "mean flow time"))
                            .join())
                    .isGreaterThan(2);
            viewer.ask(stage -> RunBoard.end(stage, "job shop")).join();
            shop.exits(0);
            await(viewer, stage -> stage.connections() == 0);
        }
        assertThat(problems).isEmpty();
    }

    @Test
    void theDemoClonesItselfWithAFasterWasher() throws Exception {
        try (Management viewer = viewer(SceneFile.read(DemoPlant.write(folder.resolve("demo"))))) {
            AtomicLong playhead = new AtomicLong();
            var simulator = new java.util.concurrent.FutureTask<>(() -> {
                DemoSimulator.run(viewer.address(), Double.POSITIVE_INFINITY, playhead::get);
                return true;
            });
            new Thread(simulator).start();
            await(
                    viewer,
                    stage -> RunBoard.cloneRun(stage, "demo", "washer-C1", "cycle time", "2")
                            .startsWith("Asked"));
            playhead.set(40);
            await(
                    viewer,
                    stage -> stage.tracks().size() == 2
                            && stage.tracks().stream()
                                    .allMatch(track -> track.run().latest() == 100));
            assertThat(viewer.ask(stage -> lastFigure(stage, "cycle time 2", "washer-C1", "hubs washed")
                                    - lastFigure(stage, "demo", "washer-C1", "hubs washed"))
                            .join())
                    .isGreaterThan(5);
            assertThat(viewer.ask(stage -> lastFigure(stage, "cycle time 2", "washer-C1", "cycle time"))
                            .join())
                    .isEqualTo(2);
            viewer.ask(stage -> RunBoard.end(stage, "demo") + RunBoard.end(stage, "cycle time 2"))
                    .join();
            assertThat(simulator.get()).isTrue();
            await(viewer, stage -> stage.connections() == 0);
        }
        assertThat(problems).isEmpty();
    }
}
