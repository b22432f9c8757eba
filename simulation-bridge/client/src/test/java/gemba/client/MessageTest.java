package gemba.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class MessageTest {
    @Test
    void aMessageIsOneElementWithItsAttributesInOrder() {
        assertThat(Message.move("agv-1").to(20, 0, 0).speed(1.5).time(3.1e7))
                .hasToString("<move id=\"agv-1\" to=\"20.0 0.0 0.0\" speed=\"1.5\" time=\"3.1E7\"/>");
    }

    @Test
    void addingAnAttributeLeavesTheOriginalAlone() {
        Message stop = Message.stop("a");
        assertThat(stop.time(1).time(2)).hasToString("<stop id=\"a\" time=\"2.0\"/>");
        assertThat(stop).hasToString("<stop id=\"a\"/>");
    }

    @Test
    void textStaysText() {
        String id = "\"/><delete id=\"x\"/>&amp;\n$1";
        String xml = Message.stop(id).toString();
        assertThat(xml).containsOnlyOnce("<").doesNotContain("\n");
        assertThat(XmlText.attributesOf(xml)).containsEntry("id", id).hasSize(1);
    }

    @Test
    void whatXmlCannotCarryIsRefusedAtOnce() {
        assertThatIllegalArgumentException().isThrownBy(() -> Message.stop("a\0"));
        assertThatIllegalArgumentException().isThrownBy(() -> Message.stop("a").with("b c", "d"));
    }

    @Test
    void aBatchHoldsItsMessagesAndCountsHaveNoDecimals() {
        assertThat(Message.batch(Message.rack("r").levels(3), Message.figure("done", 12))
                        .time(1))
                .hasToString(
                        "<batch time=\"1.0\"><rack id=\"r\" levels=\"3\"/><figure name=\"done\" value=\"12\"/></batch>");
    }
}
