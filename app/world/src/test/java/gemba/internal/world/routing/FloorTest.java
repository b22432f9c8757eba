package gemba.internal.world.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloorTest {
    private static final Set<String> NONE = Set.of();

    private final Floor floor = new Floor();

    private void box(String id, double x0, double y0, double z0, double x1, double y1, double z1) {
        float[] solid = {(float) x0, (float) y0, (float) z0, (float) x1, (float) y1, (float) z1};
        floor.put(id, solid, new Matrix4d());
    }

    private void room(String id, double x0, double y0, double x1, double y1) {
        box(id + "-south", x0, y0, 0, x1, y0 + 0.1, 3);
        box(id + "-north", x0, y1 - 0.1, 0, x1, y1, 3);
        box(id + "-west", x0, y0, 0, x0 + 0.1, y1, 3);
        box(id + "-east", x1 - 0.1, y0, 0, x1, y1, 3);
    }

    private static Vector3dc at(double x, double y) {
        return new Vector3d(x, y, 0);
    }

    private Optional<List<Vector3dc>> route(Vector3dc from, Vector3dc to) {
        return floor.route(from, to, 1, 2, NONE);
    }

    static double length(List<Vector3dc> way) {
        return IntStream.range(1, way.size())
                .mapToDouble(i -> way.get(i).distance(way.get(i - 1)))
                .sum();
    }

    @Test
    void aWayGoesRoundTheNearerEndWithTwoCorners() {
        box("machine", 4, -1, 0, 16, 5, 2);
        List<Vector3dc> way = route(at(0, 0), at(20, 0)).orElseThrow();
        assertThat(way).hasSize(4).startsWith(at(0, 0)).endsWith(at(20, 0));
        assertThat(way.get(1).y()).isCloseTo(-1.5, within(1e-3));
        assertThat(length(way)).isBetween(20.5, 20.7);
    }

    @Test
    void whatIsOverheadFlatOrIgnoredIsNoObstacle() {
        box("beam", 2, -5, 2, 3, 5, 3);
        box("marking", 4, -5, 0, 5, 5, 0.02);
        box("load", 6, -5, 0, 7, 5, 1);
        assertThat(floor.route(at(0, 0), at(10, 0), 1, 2, Set.of("load"))).contains(List.of(at(0, 0), at(10, 0)));
        assertThat(floor.isClear(List.of(at(0, 0), at(10, 0)), 1, 2.1, Set.of("load")))
                .isFalse();
        assertThat(floor.isClear(List.of(at(0, 0), at(10, 0)), 1, 2, NONE)).isFalse();
    }

    @Test
    void anUpperStoreyHasItsOwnObstacles() {
        box("below", 4, -5, 0, 6, 5, 2);
        box("deck", -20, -20, 3.8, 20, 20, 4);
        box("above", 4, -1, 4, 6, 1, 5);
        List<Vector3dc> way =
                route(new Vector3d(0, 0, 4), new Vector3d(10, 0, 4)).orElseThrow();
        assertThat(way).hasSize(3).allMatch(point -> point.z() == 4 && Math.abs(point.y()) < 2);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "17, 0", "45, 0", "123, 5000000"})
    void aDoorAtAnyAngleLetsThroughWhatIsNoWiderThanIt(double degrees, double offset) {
        Matrix4d turned = new Matrix4d().translate(offset, offset, 0).rotateZ(Math.toRadians(degrees));
        float[] walls = {
            -5, -5, 0, 5, -5, 3, -5, 5, 0, 5, 5, 3, -5, -5, 0, -5, 5, 3, 5, -5, 0, 5.2f, 2, 3, 5, 3.2f, 0, 5.2f, 5, 3
        };
        floor.put("cell", walls, turned);
        Vector3dc inside = turned.transformPosition(new Vector3d());
        Vector3dc outside = turned.transformPosition(new Vector3d(9, -3, 0));
        assertThat(floor.route(inside, outside, 1.2, 2, NONE)).isPresent();
        assertThat(floor.route(inside, outside, 1.21, 2, NONE)).isEmpty();
        assertThat(floor.route(outside, inside, 1.21, 2, NONE)).isEmpty();
    }

    @Test
    void anEndInsideAnObstacleUsesTheNearestFreePlace() {
        box("a", -1, -3, 0, 3, 3, 2);
        box("b", 18, -3, 0, 22, 1, 2);
        List<Vector3dc> way = route(at(0, 0), at(20, 0)).orElseThrow();
        assertThat(way.get(0)).isEqualTo(at(0, 0));
        assertThat(way.get(1).distance(at(-1.5, 0))).isLessThan(1e-3);
        assertThat(way.get(way.size() - 1).distance(at(20, 1.5))).isLessThan(1e-3);
        assertThat(floor.isClear(way, 1, 2, NONE)).isTrue();
        assertThat(floor.isClear(List.of(at(0, 0), at(10, 0)), 1, 2, NONE)).isFalse();
    }

    @Test
    void aGoalInTheWallOfAHollowMachineIsReachedFromOutside() {
        room("machine", 10, -2, 14, 2);
        List<Vector3dc> way = route(at(0, 0), at(10.2, 0)).orElseThrow();
        assertThat(way.get(way.size() - 1).distance(at(9.5, 0))).isLessThan(1e-3);
        assertThat(route(at(0, 0), at(12, 0))).isEmpty();
    }

    @Test
    void routesFollowTheLayout() {
        room("store", 10, -5, 20, 5);
        assertThat(route(at(0, 0), at(15, 0))).isEmpty();
        floor.remove("store-east");
        List<Vector3dc> round = route(at(0, 0), at(15, 0)).orElseThrow();
        assertThat(length(round)).isGreaterThan(25);
        box("store-west", 19.9, -5, 0, 20, 5, 3);
        assertThat(floor.isClear(round, 1, 2, NONE)).isFalse();
        assertThat(route(at(0, 0), at(15, 0))).contains(List.of(at(0, 0), at(15, 0)));
    }

    @Test
    void absurdSizesAndPlacesEndQuickly() {
        box("far", 1e20, 0, 0, 1e20, 1, 1);
        box("near", 4, -1, 0, 6, 1, 1);
        floor.put("nothing", new float[0], new Matrix4d());
        floor.put("squashed", new float[] {0, 0, 0, 1, 1, 1}, new Matrix4d().scale(0));
        for (int i = 0; i < 2000; i++) {
            box("pile" + i, 7, -1, 0, 8, 1, 1);
        }
        assertThat(route(at(0, 0), at(10, 0)).orElseThrow()).hasSize(4);
        assertThat(floor.route(at(0, 0), at(10, 0), 0, 0, NONE).orElseThrow()).hasSize(4);
        assertThat(floor.route(at(0, 0), at(10, 0), 1e20, 1e20, NONE)).isEmpty();
        assertThat(route(at(0, 0), at(1e20, 0))).isEmpty();
    }

    @Test
    void aHundredThousandObstaclesMayChangeBetweenQueries() {
        for (int i = 0; i < 100_000; i++) {
            int row = i / 316;
            box("m" + i, i % 316 * 4, row * 4, 0, i % 316 * 4 + 2, row * 4 + 2, 2);
        }
        Random random = new Random(1);
        for (int i = 0; i < 20; i++) {
            floor.remove("m" + random.nextInt(100_000));
            Vector3dc from = at(random.nextInt(316) * 4 + 3, random.nextInt(316) * 4 + 3);
            Vector3dc to = at(random.nextInt(316) * 4 + 3, random.nextInt(316) * 4 + 3);
            List<Vector3dc> way = route(from, to).orElseThrow();
            assertThat(floor.isClear(way, 1, 2, NONE)).isTrue();
            assertThat(length(way)).isLessThan(1.42 * from.distance(to));
        }
        room("cage", 600, 600, 620, 620);
        assertThat(route(at(3, 3), at(611, 611))).isEmpty();
        room("hall", -10, -10, 631, 1280);
        assertThat(route(at(303, 603), at(903, 603))).isEmpty();
    }
}
