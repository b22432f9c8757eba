package gemba.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import gemba.internal.schemas.ErrorCode;
import gemba.internal.schemas.PlainReader;
import gemba.internal.schemas.Refusal;
import gemba.internal.schemas.Vocabulary;
import gemba.internal.schemas.XmlReader;
import gemba.internal.schemas.xml.Message;
import gemba.internal.schemas.xml.Sync;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a framed element into a valid message. All connections of a thread share one. */
final class MessageReader {
    private static final Pattern SEQ = Pattern.compile("\\sseq\\s*+=\\s*+(\"[^\"<]*+\"|'[^'<]*+')");
    private static final Pattern QUERY = Pattern.compile("<query[\\s/>]");

    final Set<String> names = Vocabulary.ofMessages().rootNames();

    private final XmlReader reader = new XmlReader(Vocabulary.ofMessages(), line -> {});
    private final PlainReader plain = new PlainReader(Vocabulary.ofMessages());
    private final CharsetDecoder utf8 = UTF_8.newDecoder();

    Message read(ByteBuffer bytes) throws Refusal {
        if (plain.read(bytes) instanceof Message message) {
            return message;
        }
        try {
            String xml = utf8.decode(bytes.duplicate()).toString();
            if (xml.indexOf(0) < 0) {
                return (Message) reader.read(xml);
            }
            throw new Refusal(ErrorCode.MALFORMED_XML, "The message holds a NUL. Send UTF-8, not UTF-16.");
        } catch (CharacterCodingException e) {
            throw new Refusal(ErrorCode.MALFORMED_XML, "The message is not UTF-8. Set the sender's encoding to UTF-8.");
        }
    }

    /** The {@code seq} of a message that could not be read: its sender may be waiting for it. */
    @Nullable
    String seqIn(String refused) {
        Matcher seq = SEQ.matcher(refused);
        if (!seq.find()) {
            return null;
        }
        try {
            return ((Sync) reader.read("<sync" + seq.group() + "/>")).getSeq();
        } catch (Refusal e) {
            return seq.group(1).substring(1, seq.group(1).length() - 1);
        }
    }

    static boolean isQuery(String refused) {
        return QUERY.matcher(refused).lookingAt();
    }
}
