package gemba.internal.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import gemba.internal.schemas.ErrorCode;
import gemba.internal.schemas.Refusal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;

/**
 * Cuts a byte stream into top-level XML elements. It looks at each byte once, and may be fed any pieces.
 *
 * <p>Outside a batch, a tag with a message's name always begins a message, whatever was left open before it. That is
 * how reading resumes after malformed XML. A fault in a batch costs all of it, up to its end or the next sync.
 */
public final class Framer {
    public static final int MAX_BYTES = 1 << 20;
    public static final int MAX_DEPTH = 16;

    /** The bytes are valid only during the call. */
    public interface Sink {
        /** An element whose tags balance. A parser may still find it malformed. */
        void element(ByteBuffer bytes, long line);

        void fault(Refusal refusal, ByteBuffer bytes, long line);

        /** While it is, {@link #feed} leaves the rest of its bytes unread. */
        default boolean isBusy() {
            return false;
        }
    }

    private enum State {
        BETWEEN,
        STRAY_TEXT,
        CONTENT,
        TAG_OPENED,
        NAME,
        TAG,
        VALUE,
        NAME_IN_VALUE,
        BROKEN_TAG,
        BANG,
        COMMENT,
        INSTRUCTION
    }

    /** What is kept back after a fault until the next message begins, so that its debris is not reported too. */
    private enum Hush {
        NOTHING,
        FAULTS,
        EVERYTHING
    }

    private static final String WRAPPER = "gemba", BATCH = "batch", SYNC = "sync";

    private final Set<String> messageNames;
    private final Sink sink;
    private State state = State.BETWEEN;
    private Hush hush = Hush.NOTHING;
    private byte[] held = new byte[256];
    private int length;
    private int tagStart;
    private int depth;
    private int openBatches;
    private boolean batchTag;
    private int dashes;
    private byte quote;
    private byte previous;
    private byte lastInTag;
    private boolean closingTag;
    private String rootName = "";
    private String leftOpen = "";
    private long line = 1;
    private long startLine;
    private long tagLine;

    public Framer(Set<String> messageNames, Sink sink) {
        this.messageNames = messageNames;
        this.sink = sink;
    }

    public void feed(ByteBuffer bytes) {
        while (bytes.hasRemaining() && !sink.isBusy()) {
            byte b = bytes.get();
            accept(b);
            if (length > MAX_BYTES) {
                refuse(ErrorCode.TOO_LARGE, "A message may have at most " + MAX_BYTES + " bytes.", Hush.EVERYTHING);
            }
            if (b == '\r' || (b == '\n' && previous != '\r')) {
                line++;
            }
            previous = b;
        }
    }

    /** The stream has ended. What is fed after this is a new one. */
    public void finish() {
        switch (state) {
            case BETWEEN -> {}
            case STRAY_TEXT -> refuseStrayText();
            case COMMENT -> {
                hush = Hush.NOTHING;
                malformed("A comment is never closed with -->, so all that follows it was skipped.");
            }
            default -> malformed("The input ends in the middle of a message.");
        }
        openBatches = 0;
        hush = Hush.NOTHING;
    }

    private void accept(byte b) {
        switch (state) {
            case BETWEEN -> between(b);
            case STRAY_TEXT -> strayText(b);
            case CONTENT -> openTagOrHold(b, State.TAG_OPENED);
            case TAG_OPENED -> tagOpened(b);
            case NAME -> name(b);
            case TAG, BROKEN_TAG -> tag(b);
            case VALUE -> value(b);
            case NAME_IN_VALUE -> nameInValue(b);
            case BANG -> bang(b);
            case COMMENT -> comment(b);
            case INSTRUCTION -> instruction(b);
        }
    }

    private void between(byte b) {
        if (!isFiller(b)) {
            startLine = line;
            state = State.STRAY_TEXT;
            openTagOrHold(b, State.TAG_OPENED);
        }
    }

    private void strayText(byte b) {
        if (b == '<' || b == '\n' || b == '\r' || b == 0) {
            refuseStrayText();
            between(b);
        } else {
            hold(b);
        }
    }

    private void openTagOrHold(byte b, State opened) {
        if (b == '<') {
            tagStart = length;
            tagLine = line;
            state = opened;
        }
        hold(b);
    }

    private void tagOpened(byte b) {
        closingTag = b == '/';
        state = b == '!' ? State.BANG : b == '?' ? State.INSTRUCTION : State.NAME;
        if (state == State.NAME && !closingTag) {
            name(b);
        } else {
            hold(b);
        }
    }

    private void name(byte b) {
        if (!endsName(b)) {
            hold(b);
            return;
        }
        String name = heldName(tagStart + (closingTag ? 2 : 1));
        if (openBatches > 0 && !closingTag && name.equals(SYNC)) {
            openBatches = 0;
            rootName = BATCH;
        }
        boolean beginsMessage = !closingTag && openBatches == 0 && messageNames.contains(name);
        if (beginsMessage && depth > 0) {
            leftOpen = rootName;
            restartAtTag(Refusal.quote(rootName) + " is not closed before the next message. End it with "
                    + (rootName.equals(BATCH) ? "</batch>." : "'/>'."));
        }
        if (depth == 0) {
            rootName = name;
        }
        if (beginsMessage) {
            hush = Hush.NOTHING;
        }
        batchTag = name.equals(BATCH) && messageNames.contains(BATCH);
        openBatches += batchTag && !closingTag ? 1 : 0;
        state = State.TAG;
        lastInTag = 0;
        tag(b);
    }

    private void tag(byte b) {
        if (b == '<') {
            malformed("A tag is not closed with '/>' before the next '<'.");
            between(b);
            return;
        }
        hold(b);
        if (b == '>') {
            tagClosed();
        } else if (state == State.TAG && !isSpace(b)) {
            boolean isQuote = b == '"' || b == '\'';
            if (isQuote && lastInTag == '=') {
                quote = b;
                state = State.VALUE;
            } else if (isQuote || (previous == quote && lastInTag == quote && b != '/')) {
                // Quotes no longer tell values from markup, so the next '>' ends the message.
                state = State.BROKEN_TAG;
            }
            lastInTag = b;
        }
    }

    private void value(byte b) {
        openTagOrHold(b, State.NAME_IN_VALUE);
        if (b == quote) {
            state = State.TAG;
        }
    }

    /** A '<' in a value is either the user's text, which the parser will refuse, or follows a missing quote. */
    private void nameInValue(byte b) {
        boolean markup = (b == '!' || (b == '/' && openBatches > 0)) && length == tagStart + 1;
        if (!markup && !endsName(b) && b != quote) {
            hold(b);
        } else if (markup || (b != quote && messageNames.contains(heldName(tagStart + 1)))) {
            restartAtTag("A value has no closing quote.");
            closingTag = false;
            state = markup ? State.TAG_OPENED : State.NAME;
            accept(b);
        } else {
            state = State.VALUE;
            value(b);
        }
    }

    private void tagClosed() {
        boolean endsBatch = batchTag && openBatches > 0 && (closingTag || lastInTag == '/') && --openBatches == 0;
        if (state == State.BROKEN_TAG || endsBatch) {
            if (hush == Hush.NOTHING) {
                sink.element(heldBytes(length), startLine);
                hush = openBatches > 0 ? Hush.EVERYTHING : state == State.BROKEN_TAG ? Hush.FAULTS : hush;
            }
            forget();
        } else if (depth == 0 && (rootName.equals(WRAPPER) || (closingTag && rootName.equals(leftOpen)))) {
            forget();
        } else if (depth == 0 && closingTag) {
            malformed("The closing tag of " + Refusal.quote(rootName) + " closes nothing.");
        } else {
            depth += closingTag ? -1 : lastInTag == '/' ? 0 : 1;
            state = State.CONTENT;
            if (depth > MAX_DEPTH) {
                refuse(ErrorCode.TOO_DEEP, "Elements may nest at most " + MAX_DEPTH + " deep.", Hush.EVERYTHING);
            } else if (depth == 0) {
                if (hush != Hush.EVERYTHING) {
                    sink.element(heldBytes(length), startLine);
                }
                forget();
            }
        }
    }

    private void bang(byte b) {
        if (b != '-') {
            malformed("A DOCTYPE, ENTITY or CDATA is not allowed: Gemba reads no DTDs or entities.");
            between(b);
        } else if (previous == '-') {
            dashes = 0;
            state = State.COMMENT;
        }
    }

    private void comment(byte b) {
        if (b == '>' && dashes == 2) {
            dropTag();
        }
        dashes = b == '-' ? Math.min(2, dashes + 1) : 0;
    }

    private void instruction(byte b) {
        if (b == '<') {
            malformed("An XML declaration is not closed with '?>'.");
            between(b);
        } else if (b == '>') {
            dropTag();
        }
    }

    private void dropTag() {
        length = tagStart;
        state = depth == 0 ? State.BETWEEN : State.CONTENT;
    }

    /** Gives up all that is held before the latest '<', which begins the next message. */
    private void restartAtTag(String reason) {
        int tagLength = length - tagStart;
        length = tagStart;
        malformed(reason);
        System.arraycopy(held, tagStart, held, 0, tagLength);
        length = tagLength;
        tagStart = 0;
        startLine = tagLine;
    }

    private void refuseStrayText() {
        String text = Refusal.quote(new String(held, 0, length, UTF_8));
        refuse(ErrorCode.MALFORMED_XML, "The text " + text + " is no message. Remarks go between <!-- and -->.", hush);
    }

    private void malformed(String reason) {
        refuse(ErrorCode.MALFORMED_XML, reason, Hush.FAULTS);
    }

    private void refuse(ErrorCode code, String reason, Hush then) {
        if (hush == Hush.NOTHING) {
            sink.fault(new Refusal(code, reason), heldBytes(length), startLine);
        }
        if (hush != Hush.EVERYTHING) {
            hush = openBatches > 0 ? Hush.EVERYTHING : then;
        }
        forget();
    }

    private void forget() {
        length = 0;
        depth = 0;
        state = State.BETWEEN;
    }

    private void hold(byte b) {
        if (length == held.length) {
            held = Arrays.copyOf(held, Math.min(2 * length, MAX_BYTES + 1));
        }
        held[length++] = b;
    }

    private ByteBuffer heldBytes(int count) {
        return ByteBuffer.wrap(held, 0, count);
    }

    private String heldName(int start) {
        String name = new String(held, start, length - start, ISO_8859_1);
        return name.substring(name.indexOf(':') + 1);
    }

    private static boolean endsName(byte b) {
        return isSpace(b) || b == '/' || b == '>' || b == '<';
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || b == '\n' || b == '\r' || b == '\t';
    }

    /** White space, NUL, Ctrl-Z, and the bytes of byte-order marks and of a no-break space. */
    private static boolean isFiller(byte b) {
        return switch (b & 0xFF) {
            case 0, 0x1A, 0xEF, 0xBB, 0xBF, 0xFE, 0xFF, 0xC2, 0xA0 -> true;
            default -> isSpace(b);
        };
    }
}
