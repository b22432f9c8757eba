package gemba.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComparingIT extends LauncherFixture {
    private void record(String log, String scene, int x) throws Exception {
        write("c.xml", "<move id='box-1' to='" + x + " 0 0' time='0'/>");
        gemba("view " + scene + " --headless --listen 0 --frames 1 --size 16x16 --commands c.xml --record " + log)
                .exits(0);
    }

    @Test
    void twoRecordingsCompareOverlaidAndSideBySideUnderOneBudget() throws Exception {
        write(
                "other.xml",
                Files.readString(folder.resolve("scene.xml"))
                        .replace("</scene>", "<object id='new' model='machine' position='0 6 0'/></scene>"));
        record("a.log", "scene.xml", -2);
        record("b.log", "other.xml", 2);
        String picture =
                " --plain --size 320x90 --eye 0,-8,0.5 --target 0,0,0.5 --fov 20 --budget 500 --out a.png --stats a.json";
        gemba("replay a.log b.log" + picture).exits(0);
        assertThat(json("a.json").get("objects").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("box-1", "box-1 @ b", "new @ b");
        assertThat(json("a.json").at("/objects/box-1 @ b/position/0").asDouble())
                .isEqualTo(2);

        gemba("replay a.log b.log --compare side" + picture).exits(0);
        assertThat(json("a.json").get("triangles").asLong()).isBetween(24L, 500L);
        java.awt.image.BufferedImage sides =
                javax.imageio.ImageIO.read(folder.resolve("a.png").toFile());
        assertThat(Stream.of(46, 112, 207, 273).map(x -> (sides.getRGB(x, 45) & 0xFFFFFF) != 0x202630))
                .containsExactly(true, false, false, true);
    }
}
