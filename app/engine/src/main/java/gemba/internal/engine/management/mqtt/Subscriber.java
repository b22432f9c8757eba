package gemba.internal.engine.management.mqtt;

import gemba.internal.server.Intake;
import gemba.internal.server.Topic;
import gemba.internal.world.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallbackExtended;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * Takes each run's topic from a broker. Its session lasts, so what is published while the connection is down comes
 * later. When management falls behind, the client's thread waits, and so does the broker.
 */
public final class Subscriber implements AutoCloseable {
    private static final int EXACTLY_ONCE = 2, WAITING_PAYLOADS = 256, PAYLOADS_A_STEP = 2000, MOST_TOPICS = 256;
    private static final int CONNECT_SECONDS = 10, LONGEST_RETRY_MILLIS = 2000;

    /** Only a missing answer to a ping shows that a broker has gone without a word. Paho's default is a minute. */
    private static final int KEEP_ALIVE_SECONDS = 10;

    private record Delivery(String topic, MqttMessage message) {}

    private record Feed(Topic topic, Repeats repeats, ArrayDeque<byte[]> due) {}

    private final BrokerAddress address;
    private final Intake intake;
    private final Consumer<String> problems;
    private final MqttAsyncClient client;
    private final MqttConnectOptions options = new MqttConnectOptions();
    private final BlockingQueue<Delivery> deliveries = new ArrayBlockingQueue<>(WAITING_PAYLOADS);
    private final Map<String, Feed> feeds = new LinkedHashMap<>(16, 0.75f, true);
    private final Set<String> warned = new HashSet<>();
    private volatile boolean closing;

    /** Returns once it has subscribed. {@code wake} is called, on another thread, when there is something to {@link #poll}. */
    public Subscriber(BrokerAddress address, Intake intake, Consumer<String> problems, Runnable wake)
            throws BadInputException {
        this.address = address;
        this.intake = intake;
        this.problems = problems;
        options.setCleanSession(false);
        options.setAutomaticReconnect(true);
        options.setMaxReconnectDelay(LONGEST_RETRY_MILLIS);
        options.setConnectionTimeout(CONNECT_SECONDS);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setMaxInflight(1000);
        if (address.user() != null) {
            options.setUserName(address.user());
            options.setPassword(
                    Objects.requireNonNullElse(address.password(), "").toCharArray());
        }
        try {
            client = new MqttAsyncClient(
                    address.server(),
                    "gemba" + UUID.randomUUID().toString().replace("-", "").substring(14),
                    new MemoryPersistence());
        } catch (MqttException | IllegalArgumentException e) {
            throw unusable(e);
        }
        try {
            client.setCallback(new Callback(wake));
            client.connect(options).waitForCompletion(1000L * CONNECT_SECONDS);
            client.subscribe(address.prefix() + "/+", EXACTLY_ONCE).waitForCompletion(1000L * CONNECT_SECONDS);
        } catch (MqttException | IllegalArgumentException e) {
            close();
            throw unusable(e);
        }
    }

    /** Applies what has come, on the intake's thread. Returns whether more is waiting. */
    public boolean poll() {
        for (int left = PAYLOADS_A_STEP; left > 0; left--) {
            // A topic that must wait holds the others up, since all share one connection.
            if (feeds.values().stream().anyMatch(feed -> !drain(feed))) {
                return false;
            }
            Delivery next = deliveries.poll();
            if (next == null) {
                return false;
            }
            Feed feed = feedOf(next.topic());
            feed.due()
                    .addAll(feed.repeats()
                            .pass(
                                    next.message().getPayload(),
                                    next.message().getId(),
                                    next.message().isDuplicate()));
        }
        return true;
    }

    @Override
    public void close() {
        closing = true;
        feeds.values().forEach(feed -> feed.topic().close());
        try {
            if (client.isConnected()) {
                client.disconnect(0).waitForCompletion(1000);
                // Or the broker would keep messages for this viewer for ever.
                options.setCleanSession(true);
                options.setAutomaticReconnect(false);
                client.connect(options).waitForCompletion(1000);
                client.disconnect(0).waitForCompletion(1000);
            }
            client.close(true);
        } catch (MqttException e) {
            // The broker is gone, and its session with it.
        }
    }

    private static boolean drain(Feed feed) {
        while (!feed.due().isEmpty() && !feed.topic().isBusy()) {
            feed.topic().take(feed.due().remove());
        }
        return feed.due().isEmpty();
    }

    private Feed feedOf(String topic) {
        if (!feeds.containsKey(topic) && feeds.size() >= MOST_TOPICS) {
            Objects.requireNonNull(feeds.remove(feeds.keySet().iterator().next()))
                    .topic()
                    .close();
        }
        return feeds.computeIfAbsent(
                topic,
                unused -> new Feed(
                        new Topic(
                                intake,
                                topic,
                                topic.substring(topic.lastIndexOf('/') + 1),
                                line -> publish(topic + "/events", line)),
                        new Repeats(gap -> {
                            if (warned.size() < MOST_TOPICS && warned.add(topic)) {
                                problems.accept(topic + ": " + gap
                                        + ". Publish with QoS 1 or 2, and let the broker queue more.");
                            }
                        }),
                        new ArrayDeque<>()));
    }

    private void publish(String topic, String line) {
        try {
            client.publish(topic, line.getBytes(StandardCharsets.UTF_8), 1, false);
        } catch (MqttException e) {
            // As for a subscriber that does not read: the event is dropped, and the run goes on.
        }
    }

    private BadInputException unusable(Exception cause) {
        Throwable reason = cause.getCause() != null ? cause.getCause() : cause;
        return new BadInputException("The broker " + address + " cannot be used: " + reason.getMessage() + ".", cause);
    }

    private final class Callback implements MqttCallbackExtended {
        private final Runnable wake;

        Callback(Runnable wake) {
            this.wake = wake;
        }

        @Override
        public void messageArrived(String topic, MqttMessage message) throws InterruptedException {
            while (!closing && !deliveries.offer(new Delivery(topic, message), 100, TimeUnit.MILLISECONDS)) {
                wake.run();
            }
            wake.run();
        }

        @Override
        public void connectComplete(boolean again, String server) {
            try {
                if (again) {
                    // A broker that keeps nothing on disk has forgotten the subscription.
                    client.subscribe(address.prefix() + "/+", EXACTLY_ONCE);
                    problems.accept("The broker " + address + " is back.");
                }
            } catch (MqttException e) {
                connectionLost(e);
            }
        }

        @Override
        public void connectionLost(Throwable cause) {
            if (!closing) {
                problems.accept("The broker " + address + " is gone. Gemba keeps trying.");
            }
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {}
    }
}
