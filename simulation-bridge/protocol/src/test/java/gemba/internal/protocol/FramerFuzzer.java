package gemba.internal.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gemba.internal.schemas.Refusal;
import gemba.internal.schemas.Vocabulary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Jazzer's target for the framer; simulation-bridge/protocol/fuzz starts it. Whatever the bytes, the framer must not
 * throw, must see the same in any pieces, and must find a message that follows them.
 */
public final class FramerFuzzer {
    private static final Set<String> NAMES = Vocabulary.ofMessages().rootNames();
    private static final String NEXT = "<sync seq=\"next\"/>";

    /** An open comment hides all up to its end, so it has to be closed. */
    private static final String CLOSERS = " <sync/>-->\n";

    private FramerFuzzer() {}

    /** Takes a scratch folder, and fills its "corpus" with seeds. */
    public static void fuzzerInitialize(String[] args) throws IOException {
        Path corpus = Files.createDirectories(Path.of(args[0], "corpus"));
        for (String seed : List.of(
                "\uFEFF<?xml version='1.0'?><gemba><!-- a --><move id='ä/>' to=\"1 2 3\"/>\r\n\0</gemba>",
                "<batch seq='1'><stop id='a'/><model id='m'><part name='p'></part></model></batch>",
                "<stop id='a/><g:stop id=\"<b\" x='1''>text</stop><!DOCTYPE a [<!ENTITY b 'c'>]><![CDATA[]]>",
                "<a>".repeat(Framer.MAX_DEPTH + 1))) {
            Files.writeString(corpus.resolve("seed" + seed.hashCode()), seed, UTF_8);
        }
    }

    public static void fuzzerTestOneInput(byte[] data) {
        List<String> whole = frame(data, Math.max(1, data.length));
        assertThat(frame(data, 1)).isEqualTo(whole);
        assertThat(frame(data, 2 + data.length % 7)).isEqualTo(whole);

        String text = new String(data, ISO_8859_1);
        assertResumes(text);
        if (Math.floorMod(text.hashCode(), 4096) == 0) {
            // Too rare for the fuzzer to build, and too slow for each input: the size limit falls inside the data.
            assertResumes("<label text='" + "x".repeat(Framer.MAX_BYTES - 13 - data.length / 2) + text);
        }
    }

    private static void assertResumes(String text) {
        byte[] bytes = (text + CLOSERS + NEXT).getBytes(ISO_8859_1);
        assertThat(frame(bytes, bytes.length)).last().asString().endsWith(" element " + NEXT);
    }

    private static List<String> frame(byte[] bytes, int piece) {
        List<String> seen = new ArrayList<>();
        Framer framer = new Framer(NAMES, new Framer.Sink() {
            @Override
            public void element(ByteBuffer element, long line) {
                String text = ISO_8859_1.decode(element).toString();
                assertThat(text).startsWith("<").endsWith(">");
                seen.add(line + " element " + text);
            }

            @Override
            public void fault(Refusal refusal, ByteBuffer text, long line) {
                seen.add(line + " " + refusal.code() + " " + refusal.getMessage());
            }
        });
        for (int start = 0; start < bytes.length; start += piece) {
            framer.feed(ByteBuffer.wrap(bytes, start, Math.min(piece, bytes.length - start)));
        }
        framer.finish();
        return seen;
    }
}
