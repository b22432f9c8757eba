package gemba.internal.viewer;

import gemba.internal.engine.management.PlaybackStatus;
import gemba.internal.engine.prefetching.Progress;
import java.util.Locale;

/** The window's title, which doubles as its status line. */
final class Title {
    private Title() {}

    /** While the picture is refined, the counts are those of many slices and not of a frame, so none are shown. */
    static String picture(boolean refining, boolean refined, long triangles, long points, double millis) {
        if (refining) {
            return refined ? "full detail" : "refining";
        }
        String more = points == 0 ? "" : String.format(Locale.ROOT, " and %,d points", points);
        return String.format(Locale.ROOT, "%,d triangles%s in %.0f ms", triangles, more, millis);
    }

    static String of(String name, PlaybackStatus playback, String loading, String picture) {
        StringBuilder title = new StringBuilder("Gemba | ").append(name);
        if (playback.accepted() > 0) {
            long seconds = (long) Math.max(0, playback.playhead());
            title.append(
                    String.format(Locale.ROOT, " | %d:%02d:%02d", seconds / 3600, (seconds / 60) % 60, seconds % 60));
            if (playback.paused()) {
                title.append(" paused");
            } else if (playback.speed() != 1) {
                title.append(" x")
                        .append(String.valueOf((float) playback.speed()).replaceFirst("\\.0$", ""));
            }
        }
        title.append(loading.isEmpty() ? "" : " | " + loading);
        if (playback.errors() > 0) {
            title.append(" | ").append(playback.errors()).append(" refused");
        }
        return title.append(" | ").append(picture).toString();
    }

    /** Empty where nothing is being baked. */
    static String baking(Progress progress) {
        if (progress.buildsTrees()) {
            return "building trees " + (int) (100 * progress.treesBuilt() / progress.models()) + "%";
        }
        return progress.measures()
                ? "making stand-ins " + (int) (100 * progress.measured() / progress.toMeasure()) + "%"
                : "";
    }
}
