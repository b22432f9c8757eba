package gemba.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class VocabularyIT extends LauncherFixture {
    private byte[] draw(String messages, String options) throws Exception {
        write("c.xml", "<insert id='truck' model='vehicle' position='3 0 0' time='0'/>" + messages);
        gemba("render scene.xml --commands c.xml --size 240x135 --out a.png --stats a.json " + options)
                .exits(0);
        return Files.readAllBytes(folder.resolve("a.png"));
    }

    @Test
    void jointsTintsAndVisibilityShowAndStatusDoesNotInAPlainPicture() throws Exception {
        String camera = "--plain --full --eye 2,-6,3 --target 2,0,1";
        byte[] before = draw("", camera);
        long triangles = json("a.json").at("/objects/truck/triangles").asLong();
        assertThat(draw("<status id='truck' value='broken'/><camera eye='9 9 9'/>", camera))
                .isEqualTo(before);
        assertThat(draw("<camera eye='2 -6 3' target='2 0 1'/>", "--plain --full"))
                .isEqualTo(before);
        assertThat(draw("<tint id='truck' color='green'/>", camera)).isNotEqualTo(before);
        assertThat(draw("<joint id='truck' name='fork' to='1' duration='2'/>", camera))
                .isNotEqualTo(before);
        assertThat(json("a.json").at("/objects/truck/triangles").asLong()).isEqualTo(triangles);
        assertThat(json("a.json").get("objects")).hasSize(2);
        draw("<visible id='truck' value='false'/>", camera);
        assertThat(json("a.json").at("/objects/truck/triangles").asLong()).isZero();
    }

    @Test
    void aSignificantPointGivesDetailToWhatIsNearItUntilItFades() throws Exception {
        String plant =
                "<insert id='other' model='vehicle' position='-3 0 0'/><significance position='-4 0 0' radius='1' value='1' decay='10'/>";
        String options = "--plain --method sectree --budget 600 --eye 0,-12,3 --target 0,0,1 --time ";
        draw(plant, options + 0);
        long flagged = json("a.json").at("/objects/other/triangles").asLong();
        draw(plant, options + 10);
        assertThat(flagged)
                .isGreaterThan(json("a.json").at("/objects/other/triangles").asLong() * 5 / 4);
    }
}
