package gemba.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PointsIT extends LauncherFixture {
    private static final String SMALL = " --size 320x180 --plain --out a.png --stats a.json";

    @Test
    void aScanIsBakedPackedAndDrawnBesideAMachine() throws Exception {
        write(
                "floor.xyz",
                IntStream.range(0, 10_000)
                        .mapToObj(i ->
                                (i % 100 - 50) * 0.03 + " " + Math.floorDiv(i - 5000, 100) * 0.03 + " 0 255 0 255\n")
                        .collect(Collectors.joining()));
        write(
                "scene.xml",
                "<scene version='1'><model id='box' src='box.wrl'/><model id='scan' src='floor.xyz'/><object id='box' model='box'/><object id='scan' model='scan'/></scene>");
        assertThat(gemba("bake scene.xml --out pack --method sample-tree")
                        .exits(0)
                        .out())
                .contains("12 triangles and 10,000 points");
        gemba("render pack/scene.xml --method sample-tree --splat elliptical" + SMALL)
                .exits(0);
        assertThat(json("a.json").at("/objects/scan/points").asInt()).isBetween(5000, 10_000);
        assertThat(json("a.json").at("/objects/box/triangles").asInt()).isEqualTo(12);
        assertThat(picture("a.png").count(Pixels.MAGENTA)).isGreaterThan(5000);
        assertThat(picture("a.png").count(Pixels.RED)).isGreaterThan(1000);
    }

    @Test
    void aPackOfVersionThreeOpensWhole() throws Exception {
        Path scene = Path.of(PointsIT.class.getResource("pack-3/scene.xml").toURI());
        JsonNode info = parse(gemba("info --json", scene).exits(0).out());
        assertThat(info.get("points").asLong()).isEqualTo(400);
        assertThat(info.get("triangles").asLong()).isEqualTo(24 + (12L << 40));
        assertThat(gemba("render --method qsplat" + SMALL, scene).exits(0).err())
                .doesNotContain("warning");
        assertThat(json("a.json").get("objects"))
                .hasSize(4)
                .allMatch(object -> object.get("points").asInt() > 100);
        gemba("render --method sample-tree" + SMALL, scene).exits(0);
        assertThat(json("a.json").at("/objects/polygons/triangles").asInt()).isEqualTo(12);
        // Its nest is 2^40 boxes that lie in each other.
        gemba("render --renderer cpu" + SMALL, scene).exits(0);
        assertThat(json("a.json").at("/objects/nest/points").asInt()).isGreaterThan(10_000);
    }

    @Test
    void aSceneTooLargeToWriteOutIsPackedWhole() throws Exception {
        write(
                "scene.xml",
                "<scene version='1'><model id='box' src='box.wrl'/><array count='9000 9000' step='2 2 0'><object id='b' model='box'/></array></scene>");
        gemba("bake scene.xml --out pack").exits(0);
        Files.delete(folder.resolve("box.wrl"));
        gemba("render pack/scene.xml --eye 0,-4,3 --target 4,4,0" + SMALL).exits(0);
        assertThat(json("a.json").get("sceneTriangles").asLong()).isEqualTo(12L * 9000 * 9000);
        assertThat(picture("a.png").count(Pixels.RED)).isGreaterThan(10_000);
    }

    @Test
    void withNoOpenGlTheCpuRendererTakesOverAndSaysSo() throws Exception {
        environment.put(
                "__EGL_VENDOR_LIBRARY_FILENAMES", outside.resolve("absent.json").toString());
        assertThat(gemba("render scene.xml" + SMALL).exits(0).err()).contains("CPU renderer", "apt-get install");
        assertThat(picture("a.png").count(Pixels.RED)).isGreaterThan(5000);
        assertThat(json("a.json").get("points").asInt()).isPositive();
        assertThat(gemba("view scene.xml --renderer cpu").exits(2).err()).contains("needs OpenGL");
    }
}
