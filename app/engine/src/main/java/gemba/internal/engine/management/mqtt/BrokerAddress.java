package gemba.internal.engine.management.mqtt;

import gemba.internal.world.BadInputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What {@code mqtt://user:password@host:port/prefix} says.
 *
 * @param server as the client library spells it
 */
public record BrokerAddress(
        String server,
        String prefix,
        @Nullable String user,
        @Nullable String password) {
    public static BrokerAddress parse(String text) throws BadInputException {
        try {
            URI url = new URI(text.contains("://") ? text.strip() : "mqtt://" + text.strip());
            String scheme = url.getScheme().toLowerCase(Locale.ROOT);
            boolean secure = scheme.equals("mqtts") || scheme.equals("ssl");
            String prefix = Objects.requireNonNullElse(url.getPath(), "").replaceAll("^/+|/+\\+?/*$", "");
            if (url.getHost() != null
                    && (secure || scheme.equals("mqtt") || scheme.equals("tcp"))
                    && !prefix.contains("+")) {
                String[] login = url.getUserInfo() == null
                        ? new String[0]
                        : url.getUserInfo().split(":", 2);
                return new BrokerAddress(
                        (secure ? "ssl://" : "tcp://") + url.getHost() + ":"
                                + (url.getPort() > 0 ? url.getPort() : secure ? 8883 : 1883),
                        prefix.isEmpty() ? "gemba" : prefix,
                        login.length > 0 ? login[0] : null,
                        login.length > 1 ? login[1] : System.getenv("GEMBA_MQTT_PASSWORD"));
            }
        } catch (URISyntaxException e) {
            // Its message would show the password.
        }
        throw new BadInputException("--mqtt needs an address such as mqtt://host:1883/plant or mqtts://user@host.");
    }

    /** Without the password. */
    @Override
    public String toString() {
        return server.replace("tcp://", "mqtt://").replace("ssl://", "mqtts://");
    }
}
