/** Takes messages from an MQTT broker. */
@NullMarked
package gemba.internal.engine.management.mqtt;

import org.jspecify.annotations.NullMarked;
