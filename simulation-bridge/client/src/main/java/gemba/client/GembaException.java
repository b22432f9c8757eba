package gemba.client;

/** The viewer refused a message, or the connection to it was lost. */
public final class GembaException extends RuntimeException {
    static final String DISCONNECTED = "disconnected";

    private final String code;

    GembaException(String code, String message) {
        super(message);
        this.code = code;
    }

    static GembaException disconnected(Exception cause) {
        var lost = new GembaException(DISCONNECTED, "The connection to the viewer is lost: " + cause.getMessage());
        lost.initCause(cause);
        return lost;
    }

    /** Returns one of the protocol's error codes, such as {@code unknown-object}, or {@code disconnected}. */
    public String code() {
        return code;
    }
}
