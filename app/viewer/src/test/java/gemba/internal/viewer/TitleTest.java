package gemba.internal.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import gemba.internal.engine.management.PlaybackStatus;
import gemba.internal.engine.prefetching.Progress;
import org.junit.jupiter.api.Test;

class TitleTest {
    private static String title(double playhead, boolean paused, double speed, long accepted, long errors) {
        PlaybackStatus status = new PlaybackStatus(playhead, 0, playhead, paused, speed, 0, accepted, errors);
        return Title.of("plant.xml", status, Title.baking(new Progress(0, 0, 0, 0)), "full detail");
    }

    @Test
    void thereIsNoClockUntilAMessageHasCome() {
        assertThat(title(0, false, 1, 0, 0)).isEqualTo("Gemba | plant.xml | full detail");
    }

    @Test
    void itShowsTheTimeTheSpeedAndWhatWasRefused() {
        assertThat(title(360_061.9, false, 8, 5, 0)).contains("| 100:01:01 x8 |");
        assertThat(title(5, true, 8, 5, 2)).contains("| 0:00:05 paused |", "2 refused");
    }

    @Test
    void itShowsHowFarTheBakingIs() {
        PlaybackStatus idle = new PlaybackStatus(0, 0, 0, false, 1, 0, 0, 0);
        assertThat(Title.of("a", idle, Title.baking(new Progress(4, 1, 1, 0)), ""))
                .contains("building trees 25%");
        assertThat(Title.of("a", idle, Title.baking(new Progress(4, 4, 4, 2)), ""))
                .contains("making stand-ins 50%");
    }

    @Test
    void onlyARealFrameHasItsTrianglesAndTimeShown() {
        assertThat(Title.picture(false, false, 272_667, 0, 88.2)).isEqualTo("272,667 triangles in 88 ms");
        assertThat(Title.picture(false, false, 12, 9000, 5)).isEqualTo("12 triangles and 9,000 points in 5 ms");
        assertThat(Title.picture(true, false, 6_558_055, 0, 88.2)).isEqualTo("refining");
        assertThat(Title.picture(true, true, 6_558_055, 0, 88.2)).isEqualTo("full detail");
    }
}
