package gemba.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import gemba.internal.schemas.PlainReader;
import gemba.internal.schemas.Vocabulary;
import gemba.internal.schemas.XmlReader;
import gemba.internal.schemas.xml.Move;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlainReaderTest {
    private static final List<String> NAMES = List.of(
            "id", "to", "time", "speed", "duration", "seq", "value", "model", "position", "x-a", "heading", "scale");
    private static final List<String> VALUES = List.of(
            "a",
            "",
            " ",
            "1",
            "-0",
            "0",
            "1.",
            ".5",
            "+1e3",
            "1e21",
            "1e-30",
            "1d",
            "0x1p3",
            "NaN",
            "INF",
            "-1",
            " 1",
            "1 2 3",
            "1  2 3",
            "1 2 3 4",
            "1 2",
            "1 2 3 ",
            "e",
            "-",
            "a&amp;b",
            "a<b",
            "a>b",
            "ä",
            "a\tb",
            "it's",
            "\u007f",
            "keep",
            "2025-03-01T08:00:00");

    private final PlainReader plain = new PlainReader(Vocabulary.ofMessages());
    private final XmlReader full = new XmlReader(Vocabulary.ofMessages(), line -> {});

    private static String any(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Test
    void whateverItTakesTheFullParserReadsAlike() throws Exception {
        Random random = new Random(1);
        int taken = 0;
        for (int i = 0; i < 200_000; i++) {
            StringBuilder xml = new StringBuilder(
                    "<" + any(random, List.of("move", "insert", "significance", "clock", "stop", "status")));
            xml.append(random.nextInt(4) > 0 ? " id='a'" : "");
            for (int left = random.nextInt(4); left > 0; left--) {
                String quote = random.nextBoolean() ? "'" : "\"";
                xml.append(" " + any(random, NAMES) + "=" + quote + any(random, VALUES) + quote);
            }
            xml.append("/>");
            if (random.nextInt(3) == 0) {
                int at = random.nextInt(xml.length());
                xml.replace(at, at + random.nextInt(2), any(random, List.of("", " ", "'", "=", "/", ">", "\n")));
            }
            Object quick = plain.read(ByteBuffer.wrap(xml.toString().getBytes(StandardCharsets.UTF_8)));
            if (quick != null) {
                taken++;
                assertThat(fieldsOf(quick)).as("%s", xml).isEqualTo(fieldsOf(full.read(xml.toString())));
            }
        }
        assertThat(taken).isGreaterThan(10_000);
    }

    @Test
    void itTakesAnOrdinaryMove() {
        byte[] xml =
                "<move id=\"agv-1\" to=\"20 0.5 -1E3\" speed=\"1.5\" time=\"10\" />".getBytes(StandardCharsets.UTF_8);
        assertThat(((Move) plain.read(ByteBuffer.wrap(xml))).getTo()).containsExactly(20.0, 0.5, -1000.0);
    }

    private static List<Object> fieldsOf(Object message) throws IllegalAccessException {
        List<Object> values = new ArrayList<>(List.of(message.getClass()));
        for (Class<?> type = message.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                field.setAccessible(true);
                values.add(field.get(message));
            }
        }
        return values;
    }
}
