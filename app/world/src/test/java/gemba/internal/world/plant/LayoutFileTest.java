package gemba.internal.world.plant;

import static org.assertj.core.api.Assertions.assertThat;

import gemba.internal.world.motion.Placement;
import gemba.internal.world.motion.Travel;
import gemba.internal.world.motion.Turn;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutFileTest {
    private static final String SCENE = """
            <scene version="1">
              <!-- <object id="a" position="9 9 9"/> -->
              <object model='machine' id='a'
                 position = '1 2 0' label="x > y"/>
              <group position="20 0 0" rotation="0 0 90" prefix="Süd/">
                <object id="a" model="machine" position="1 0 0" rotation="0 0 10"/>
                <array count="2" step="3 0 0"><object id="b" model="machine"/></array>
              </group>
              <queue id="q&amp;a"/>
              <camera id="old" eye="1 1 1" target="0 0 0"/>
            </scene>
            """;

    @TempDir
    Path folder;

    private static Placement at(double x, double y, double degrees) {
        return new Placement(
                Travel.restingAt(x, y, 0), Turn.restingAt(new Quaterniond().rotateZ(Math.toRadians(degrees))));
    }

    @Test
    void onlyTheMovedAttributesChange() throws Exception {
        Path scene = Files.writeString(folder.resolve("scene.xml"), SCENE), saved = folder.resolve("saved.xml");
        assertThat(LayoutFile.write(scene, saved, Map.of("a", at(4.5, 2, 0), "q&a", at(0, 1, 90)), List.of()))
                .isEmpty();
        assertThat(saved)
                .hasContent(SCENE.replace("position = '1 2 0'", "position=\"4.5 2 0\"")
                        .replace("q&amp;a\"", "q&amp;a\" position=\"0 1 0\" rotation=\"0 0 90\""));
        assertThat(scene).hasContent(SCENE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void groupsAndViewsComeBackAsTheyWereLeftAndAnArraysMemberIsNamed(String encoding) throws Exception {
        Path scene = Files.writeString(
                folder.resolve("scene.xml"),
                ("<?xml version='1.0' encoding='" + encoding + "'?>\n" + SCENE).replace("\n", "\r\n"),
                Charset.forName(encoding));
        Plant before = SceneFile.read(scene);
        String member = before.objects().keySet().stream()
                .filter(id -> id.startsWith("Süd/b"))
                .findFirst()
                .orElseThrow();
        var views = List.of(
                new SavedCamera("old", new Vector3d(2), new Vector3d(), null),
                new SavedCamera("<\"旋盤\" $1>", new Vector3d(3), new Vector3d(), 5.0));
        assertThat(LayoutFile.write(scene, scene, Map.of("Süd/a", at(7, 8, 45), member, at(0, 0, 0)), views))
                .containsExactly(member);
        Plant after = SceneFile.read(scene);
        assertThat(after.objects()
                        .get("Süd/a")
                        .toWorld(0)
                        .equals(new Matrix4d().translation(7, 8, 0).rotateZ(Math.PI / 4), 1e-6))
                .isTrue();
        assertThat(after.objects().get("a")).isEqualTo(before.objects().get("a"));
        assertThat(after.cameras()).isEqualTo(views);
    }
}
