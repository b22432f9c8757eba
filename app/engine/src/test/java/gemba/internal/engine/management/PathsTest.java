package gemba.internal.engine.management;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathsTest extends ViewerFixture {
    private static final String CORNER = "<path id='p' points='0 0 0  10 0 0  10 10 0' radius='2' time='0'/>";

    @Test
    void anObjectFollowsARoundedCornerAndFacesItsWay() throws IOException {
        Wire wire = connect().tell(CORNER);
        assertThat(wire.ask("<move id='a' path='p' speed='1' seq='1'/>"))
                .isEqualTo("<ok seq=\"1\" arrival=\"19.141592654\" distance=\"19.141592654\"/>");
        assertThat(wire.position("a", 4)).isEqualTo("4.0 0.0 0.0");
        assertThat(wire.position("a", 8 + Math.PI / 2)).isEqualTo("9.414213562 0.585786438 0.0");
        assertThat(wire.pose("rotation", "a", 8 + Math.PI / 2)).isEqualTo("0.0 0.0 45.0");
        assertThat(wire.position("a", 99)).isEqualTo("10.0 10.0 0.0");
    }

    @ParameterizedTest
    @CsvSource({"keep, 0.0", "forward, 90.0", "reverse, -90.0"})
    void headingDecidesWhichWayItFaces(String heading, String degrees) throws IOException {
        Wire wire = connect().tell("<move id='a' to='0 8 0' speed='1' time='0' heading='" + heading + "'/>");
        assertThat(wire.pose("rotation", "a", 4)).isEqualTo("0.0 0.0 " + degrees);
        wire.tell("<move id='a' to='5 5 0' speed='1' time='6'/>");
        assertThat(wire.pose("rotation", "a", 9)).isEqualTo("0.0 0.0 " + degrees);
    }

    @Test
    void accelerationEasesBothEndsAndADurationStillHolds() throws IOException {
        Wire wire = connect().tell("<move id='a' to='10 0 0' speed='2' acceleration='1' time='0'/>");
        assertThat(List.of(wire.position("a", 1), wire.position("a", 3), wire.position("a", 6), wire.position("a", 7)))
                .containsExactly("0.5 0.0 0.0", "4.0 0.0 0.0", "9.5 0.0 0.0", "10.0 0.0 0.0");
        wire.tell("<move id='a' to='0 0 0' duration='4' acceleration='0.001' time='10'/>");
        assertThat(List.of(wire.position("a", 12), wire.position("a", 14)))
                .containsExactly("5.0 0.0 0.0", "0.0 0.0 0.0");
    }

    @Test
    void aStoppedTripAndSpinGoOnWhenResumed() throws IOException {
        Wire wire = connect()
                .tell(CORNER + "<move id='a' path='p' speed='1'/><move id='lathe-1' to='12 14 0' speed='1'/>"
                        + "<rotate id='lathe-1' by='0 0 100' duration='10'/><stop id='a' time='3'/><stop id='lathe-1'/>"
                        + "<resume id='a' time='13'/><resume id='lathe-1'/>");
        assertThat(List.of(wire.position("a", 10), wire.position("a", 15)))
                .containsExactly("3.0 0.0 0.0", "5.0 0.0 0.0");
        assertThat(wire.position("lathe-1", 15)).isEqualTo("12.0 9.0 0.0");
        assertThat(List.of(wire.pose("rotation", "lathe-1", 15), wire.pose("rotation", "lathe-1", 99)))
                .containsExactly("0.0 0.0 50.0", "0.0 0.0 100.0");
    }

    @Test
    void aLoopWrapsAndAPathCanBeLeftBackwards() throws IOException {
        Wire wire = connect()
                .tell("<path id='loop' points='0 0 0 4 0 0 4 4 0 0 4 0' closed='true' speed='1' time='0'/>"
                        + "<move id='a' path='loop' from='14' until='2'/>");
        assertThat(wire.position("a", 99)).isEqualTo("2.0 0.0 0.0");
        wire.tell(CORNER + "<move id='lathe-1' path='p' from='6' until='0' speed='1' heading='reverse'/>");
        assertThat(wire.position("lathe-1", 2)).isEqualTo("4.0 0.0 0.0");
        assertThat(wire.pose("rotation", "lathe-1", 2)).isEqualTo("0.0 0.0 0.0");
    }

    @ParameterizedTest
    @CsvSource({"true, 9.0 0.0 1.0", "false, 10.0 0.0 1.0"})
    void ridersQueueUpOnlyWhereAskedAndTheSimulatorWins(boolean accumulate, String second) throws IOException {
        Wire wire = connect()
                .tell("<conveyor id='c' points='0 0 1 10 0 1' speed='1' pitch='1' accumulate='" + accumulate
                        + "' time='0'/>"
                        + "<insert id='p1' model='box' in='c'/><insert id='p2' model='box' in='c' time='3'/>");
        assertThat(wire.position("p2", 20)).isEqualTo(second);
        wire.tell("<move id='p1' to='20 0 0' time='30'/>");
        assertThat(wire.position("p1", 30)).isEqualTo("20.0 0.0 0.0");
        assertThat(wire.position("p2", 31)).isEqualTo("10.0 0.0 1.0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<path id='q' points='0 0 0 1 1'/> | invalid-value",
                "<path id='q' points='1 1 1 1 1 1'/> | invalid-value",
                "<path id='a' points='0 0 0 1 1 1'/> | duplicate-object",
                "<path id='q' points='0 0 0 1 1 1 2 0 0' closed='true' accumulate='true'/> | conflicting-attributes",
                "<move id='a' path='lathe-1'/> | invalid-value",
                "<move id='a' path='nowhere'/> | unknown-object",
                "<move id='a' path='p' to='0 0 0'/> | conflicting-attributes",
                "<move id='a' to='0 0 0' until='3'/> | conflicting-attributes",
                "<move id='p' path='p'/> | attachment-cycle"
            })
    void nonsenseIsRefused(String message, String code) throws IOException {
        assertThat(connect().tell(CORNER).ask(message)).contains("code=\"" + code + "\"");
    }
}
