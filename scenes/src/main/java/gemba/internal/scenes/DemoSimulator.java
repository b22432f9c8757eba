package gemba.internal.scenes;

import gemba.client.GembaClient;
import gemba.client.GembaException;
import gemba.client.Message;
import gemba.client.Reply;
import gemba.internal.scenes.simulation.PlantModel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.DoubleSupplier;

/** Runs the demo plant through a viewer's socket, as any other simulator would. */
public final class DemoSimulator {
    private static final double LEAD_SECONDS = 60;
    private static final double STEP_SECONDS = 1;
    private static final long POLL_MILLIS = 50;
    private static final String START = "2027-03-01T06:00:00";

    private DemoSimulator() {}

    /**
     * Blocks until the given simulated time, which may be infinite, has been sent and acknowledged. It also returns
     * when the thread is interrupted or the viewer closes.
     *
     * @param playhead the simulated time on show; the simulator stays at most a minute ahead of it
     * @throws IOException if there is no viewer to connect to
     */
    public static void run(InetSocketAddress viewer, double untilSeconds, DoubleSupplier playhead) throws IOException {
        try (GembaClient client = GembaClient.connect(viewer.getHostString(), viewer.getPort())) {
            client.send(Message.run("demo").with("start", START));
            client.send(Message.subscribe("parameter"));
            PlantModel plant = new PlantModel(client::send);
            double now = 0;
            while (now < untilSeconds && !Thread.currentThread().isInterrupted()) {
                if (now >= Math.max(0, playhead.getAsDouble()) + LEAD_SECONDS) {
                    Thread.sleep(POLL_MILLIS);
                } else {
                    now = Math.min(now + STEP_SECONDS, untilSeconds);
                    plant.runUntil(now);
                    client.send(Message.clock(now));
                }
                // While waiting, this is also how a closed viewer is noticed.
                client.sync();
                for (Reply event : client.events()) {
                    plant.edit(event.text("id").orElse(""), event.text("name").orElse(""), event.number("value"));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (GembaException e) {
            if (!e.code().equals("disconnected")) {
                throw e;
            }
        }
    }
}
