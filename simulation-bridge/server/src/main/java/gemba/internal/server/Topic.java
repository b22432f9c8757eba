package gemba.internal.server;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** The messages of one run that come through a broker, as if they were a connection. Use it on the intake's thread. */
public final class Topic {
    private final Conversation conversation;

    /** {@code events} gets the lines that the run's simulator has subscribed to. Nothing else is sent back. */
    public Topic(Intake intake, String name, String run, Consumer<String> events) {
        conversation = new Conversation(
                intake,
                null,
                origin -> name + ", message " + origin.number(),
                line -> {
                    if (!line.startsWith("<ok") && !line.startsWith("<error") && !line.startsWith("<pose")) {
                        events.accept(line);
                    }
                },
                on -> {},
                run);
    }

    /** A payload holds whole messages, so one that is cut short does not spoil the next. */
    public void take(byte[] payload) {
        conversation.feedWhole(ByteBuffer.wrap(payload));
    }

    /** While it is, it takes no payload. */
    public boolean isBusy() {
        return conversation.isBusy();
    }

    public void close() {
        conversation.finish();
    }
}
