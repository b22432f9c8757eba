package gemba.internal.world.run;

import gemba.internal.world.plant.Plant;
import gemba.internal.world.timeline.Timeline;
import org.jspecify.annotations.Nullable;

/** The place of one name on a stage. A run of that name replaces the one before it. */
public final class Track {
    final Plant plant;
    final int colour;
    String name;
    Run run;

    @Nullable
    Script script;

    /** The timeline that playback has seen. */
    @Nullable
    Timeline played;

    boolean untouched = true;

    Track(String name, Plant plant, int colour, Run run) {
        this.name = name;
        this.plant = plant;
        this.colour = colour;
        this.run = run;
    }

    /** For people, so never empty. */
    public String name() {
        return name.isEmpty() ? "unnamed" : name;
    }

    /** As {@code 0xAARRGGBB}. */
    public int colour() {
        return colour;
    }

    public Run run() {
        return run;
    }
}
