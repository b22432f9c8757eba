package gemba.internal.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import gemba.internal.engine.rendering.BudgetGovernor;
import java.util.List;
import org.junit.jupiter.api.Test;

class PacerTest {
    private final Pacer pacer = new Pacer(50, new BudgetGovernor(50, 300_000, 30_000_000), 300_000, true);
    private long budget = 300_000, least = budget;

    /** A device on which each effect costs so much, and so does a million triangles. */
    private void draw(int frames, double effectMillis, double millionMillis) {
        for (int i = 0; i < frames; i++) {
            int effects = (pacer.allowsShadows() ? 1 : 0) + (pacer.allowsAntiAliasing() ? 1 : 0);
            budget = pacer.next(effects * effectMillis + budget * millionMillis / 1e6, budget, true);
            least = Math.min(least, budget);
        }
    }

    @Test
    void shadowsGoBeforeAntiAliasingAndBothBeforeTriangles() {
        draw(4, 30, 50);
        assertThat(List.of(pacer.allowsAntiAliasing(), pacer.allowsShadows())).containsExactly(true, false);
        draw(100, 30, 50);
        assertThat(pacer.allowsAntiAliasing()).isFalse();
        assertThat(least).isEqualTo(300_000);
        draw(100, 30, 200);
        assertThat(budget).isBetween(80_000L, 120_000L);
    }

    @Test
    void effectsComeBackWhenThereIsTimeForThem() {
        draw(20, 30, 50);
        draw(3000, 1, 2);
        assertThat(pacer.allowsShadows()).isTrue();
    }
}
