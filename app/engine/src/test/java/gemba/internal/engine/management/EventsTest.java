package gemba.internal.engine.management;

import static org.assertj.core.api.Assertions.assertThat;

import gemba.internal.world.run.Happening;
import java.io.IOException;
import java.util.List;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

class EventsTest extends ViewerFixture {
    @Test
    void aSubscriberHearsWhatItAskedForInItsOwnUnits() throws IOException {
        Wire all = connect().tell("<run unit='mm' timeUnit='min' time='0'/><subscribe/>"),
                picks = connect().tell("<subscribe events='pick'/>");
        viewer.tell(new Happening.Dragged("a", 60, new Vector3d(1, 2, 0), new Quaterniond().rotateZ(Math.PI / 2)));
        viewer.tell(new Happening.Edited(null, "rate", "<5>", 60));
        viewer.tell(new Happening.Picked("a", 120, new Vector3d(1, 0, 0)));
        assertThat(all.read())
                .isEqualTo("<dragged id=\"a\" time=\"1.0\" position=\"1000.0 2000.0 0.0\" rotation=\"0.0 0.0 90.0\"/>");
        assertThat(all.read()).isEqualTo("<edited name=\"rate\" value=\"&lt;5&gt;\" time=\"1.0\"/>");
        assertThat(all.read()).startsWith("<picked id=\"a\" time=\"2.0\"");
        assertThat(picks.read()).isEqualTo("<picked id=\"a\" time=\"120.0\" position=\"1.0 0.0 0.0\"/>");
        viewer.pause(true);
        assertThat(all.read()).isEqualTo("<playback time=\"0.0\" paused=\"true\" speed=\"1.0\"/>");
    }

    @Test
    void everyArrivalIsToldOnceHoweverFastPlaybackGoes() throws IOException {
        viewer.speed(1e6);
        Wire wire = connect().tell("<subscribe events='arrival'/><clock time='0'/>");
        wire.send(
                "<batch><move id='a' to='1 0 0' speed='1'/><move id='a' to='9 0 0' speed='1' time='2'/><move id='a' to='0 0 0' speed='1' time='3'/></batch>");
        assertThat(List.of(wire.read(), wire.read()))
                .containsExactly("<arrived id=\"a\" time=\"1.0\"/>", "<arrived id=\"a\" time=\"5.0\"/>");
        wire.send(
                "<conveyor id='c' points='0 0 0 4 0 0' speed='1' accumulate='true' time='10'/><insert id='p' model='box' in='c'/><insert id='q' model='box' in='c'/>");
        assertThat(wire.read()).isEqualTo("<arrived id=\"p\" time=\"14.0\"/>");
        assertThat(wire.ask("<delete id='p' time='20'/>")).isEqualTo("<arrived id=\"q\" time=\"20.5\"/>");
    }

    @Test
    void aSubscriberThatNeverReadsHoldsNobodyUp() throws Exception {
        connect().send("<subscribe/>");
        Wire sender = connect().tell("");
        await(() -> viewer.status().accepted() == 1);
        String longName = "x".repeat(1 << 20);
        for (int i = 0; i < 60; i++) {
            viewer.tell(new Happening.Picked(longName, 0, new Vector3d()));
        }
        assertThat(sender.tell(moves(1000, "")).position("a", 1000)).isEqualTo("1000.0 0.0 0.0");
    }

    @Test
    void lockStepHoldsOnlyItsSenderUntilPlaybackGetsThere() throws Exception {
        viewer.pause(true);
        Wire wire = connect().tell("<run lockStep='true' time='0'/>");
        wire.send(moves(3000, "") + "<sync seq='done'/>").socket.shutdownOutput();
        Wire other = connect();
        assertThat(other.position("a", 3000)).isEqualTo("0.0 0.0 0.0");
        viewer.speed(1e4);
        viewer.pause(false);
        assertThat(wire.read()).isEqualTo("<ok seq=\"done\"/>");
        assertThat(wire.read()).isNull();
        assertThat(viewer.status().playhead()).isGreaterThanOrEqualTo(2999);
        assertThat(other.position("a", 3000)).isEqualTo("3000.0 0.0 0.0");
    }

    @Test
    void aClientKilledInMidMessageCostsOnlyThatMessageAndMayResume() throws Exception {
        Wire killed = connect().tell("<move id='a' to='1 0 0' time='1'/>").send("<move id='a' to='9 ");
        killed.socket.setSoLinger(true, 0);
        killed.close();
        await(() -> viewer.status().connections() == 0);
        connect(); // A silent peer.
        Wire again = connect().tell("<run resume='true'/><move id='a' to='2 0 0' time='2'/>");
        assertThat(List.of(again.position("a", 1), again.position("a", 2)))
                .containsExactly("1.0 0.0 0.0", "2.0 0.0 0.0");
    }
}
