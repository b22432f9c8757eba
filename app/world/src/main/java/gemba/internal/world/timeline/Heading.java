package gemba.internal.world.timeline;

/** Which way an object faces while it travels. */
public enum Heading {
    KEEP,
    FORWARD,
    REVERSE
}
