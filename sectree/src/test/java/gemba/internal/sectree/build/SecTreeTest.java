package gemba.internal.sectree.build;

import static org.assertj.core.api.Assertions.assertThat;

import gemba.internal.sectree.Soups;
import gemba.internal.sectree.mesh.Mesh;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class SecTreeTest {
    private static SecTree tree(Mesh mesh) {
        return SecTreeBuilder.build(Members.ofTriangles(mesh), Constants.FOR_TRIANGLES);
    }

    private static BitSet selected(SecTree tree, TreeWalk walk) {
        BitSet triangles = new BitSet();
        for (int range = 0; range < walk.rangeCount(); range++) {
            for (int i = walk.first(range); i < walk.first(range) + walk.count(range); i++) {
                assertThat(triangles.get(tree.order()[i])).as("selected twice").isFalse();
                triangles.set(tree.order()[i]);
            }
        }
        return triangles;
    }

    @Property(seed = "1", tries = 120)
    void everyTriangleIsStoredExactlyOnce(
            @ForAll Soups kind, @ForAll @IntRange(min = 1, max = 6000) int count, @ForAll long seed) {
        SecTree tree = tree(kind.mesh(count, seed));
        int[] owners = new int[count];
        for (int node = 0; node < tree.nodeCount(); node++) {
            for (int i = 0; i < tree.ownItems(node); i++) {
                owners[tree.order()[tree.firstItem(node) + i]]++;
            }
        }
        assertThat(owners).containsOnly(1);
        assertThat(IntStream.of(FarOrder.of(tree).order()).sorted().toArray())
                .isEqualTo(IntStream.range(0, count).toArray());
    }

    @Property(seed = "2", tries = 60)
    void nodesHoldLargeTrianglesFirstAndSmallChildrenFirst(
            @ForAll Soups kind, @ForAll @IntRange(min = 1, max = 6000) int count) {
        Mesh mesh = kind.mesh(count, 7);
        SecTree tree = tree(mesh);
        Members triangles = Members.ofTriangles(mesh);
        for (int node = 0; node < tree.nodeCount(); node++) {
            int first = tree.firstItem(node), child = tree.firstChild(node);
            assertThat(IntStream.range(first, first + tree.ownItems(node))
                            .mapToDouble(i -> -triangles.area(tree.order()[i]))
                            .toArray())
                    .isSorted();
            assertThat(IntStream.range(child, child + tree.childCount(node))
                            .map(tree::subtreeItems)
                            .toArray())
                    .isSorted();
            assertThat(tree.ownItems(node) + tree.childCount(node))
                    .isBetween(1, Constants.FOR_TRIANGLES.largestCluster());
        }
    }

    @Property(seed = "3", tries = 150)
    void aWalkSpendsItsBudgetExactlyUntilItHasDrawnEverything(
            @ForAll Soups kind,
            @ForAll @IntRange(min = 1, max = 3000) int count,
            @ForAll @IntRange(max = 4000) int budget,
            @ForAll @DoubleRange(min = -5, max = 5) double eye) {
        SecTree tree = tree(kind.mesh(count, budget));
        TreeWalk walk = new TreeWalk();
        walk.select(tree, budget, eye, 0, 0);
        assertThat(selected(tree, walk).cardinality()).isEqualTo(Math.min(budget, count));
        assertThat(FarOrder.stepWithin(tree.order().length, budget))
                .isBetween(Math.min(budget * 4 / 5, count), Math.min(budget, count));
    }

    @Example
    void largeDegenerateSoupsAreBuiltWithoutHanging() {
        for (Soups kind : Soups.values()) {
            assertThat(tree(kind.mesh(100_000, 1)).subtreeItems(0))
                    .as("%s", kind)
                    .isEqualTo(100_000);
        }
    }

    @Example
    void theEndNearTheViewerGetsMoreOfTheBudget() {
        SecTree tree = tree(Soups.EQUAL_SIZED.mesh(64 * 256, 0));
        TreeWalk walk = new TreeWalk();
        walk.select(tree, 2000, 32, 0, 5);
        BitSet drawn = selected(tree, walk);
        assertThat(drawn.get(0, 64 * 64).cardinality())
                .isGreaterThan(4 * drawn.get(64 * 192, 64 * 256).cardinality());
    }

    @Example
    void aSmallBudgetKeepsMostOfTheArea() {
        Mesh mesh = Soups.UNEVEN.mesh(20_000, 4);
        Members triangles = Members.ofTriangles(mesh);
        SecTree tree = tree(mesh);
        double kept = Arrays.stream(FarOrder.of(tree).order(), 0, 4000)
                .mapToDouble(triangles::area)
                .sum();
        assertThat(kept / tree.area(0)).isGreaterThan(0.9);
    }

    @Example
    void areasAreCutAtTheirLargestRatios() {
        float[] areas = new float[300];
        for (int i = 0; i < areas.length; i++) {
            areas[i] = (i < 100 ? 1 : i < 220 ? 50 : 1000) + i / 300f;
        }
        assertThat(SizeGroups.ends(areas, Constants.FOR_TRIANGLES)).containsExactly(100, 220, 300);
    }

    @Example
    void floodingFindsClumpsThatLieApart() {
        Members members = new Members(120);
        for (int i = 0; i < 120; i++) {
            members.add(100 * (i % 3) + i / 100.0, 0, 0, 0.1, 1, 1);
        }
        var clusters = Flooding.cluster(members, IntStream.range(0, 120).toArray(), Constants.FOR_TRIANGLES);
        assertThat(clusters)
                .hasSize(3)
                .allSatisfy(cluster -> assertThat(
                                IntStream.of(cluster).map(i -> i % 3).distinct())
                        .hasSize(1));
    }
}
