package gemba.internal.protocol;

/** A message must wait, for playback or for a model to be read. It has changed nothing, and holds up only its sender. */
public final class NotYet extends RuntimeException {
    public NotYet() {
        super(null, null, false, false);
    }
}
