package gemba.internal.world.routing;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A loose quadtree. An obstacle goes down by its centre while it is no larger than the square below. */
final class ObstacleTree {
    private static final int CROWDED = 8;
    private static final double SMALLEST = 0.25;

    private final double x;
    private final double y;
    private final double half;
    private final Set<Obstacle> own = new LinkedHashSet<>(2);
    private @Nullable ObstacleTree @Nullable [] children;
    private Bounds content = Bounds.NONE;
    private int count;

    ObstacleTree(double x, double y, double half) {
        this.x = x;
        this.y = y;
        this.half = half;
    }

    void add(Obstacle obstacle) {
        count++;
        content = content.with(obstacle.bounds);
        place(obstacle);
        if (children == null && own.size() > CROWDED && half > SMALLEST) {
            children = new ObstacleTree[4];
            List<Obstacle> crowd = List.copyOf(own);
            own.clear();
            crowd.forEach(this::place);
        }
    }

    private void place(Obstacle obstacle) {
        if (children == null || obstacle.bounds.size() > half) {
            own.add(obstacle);
            return;
        }
        int quadrant = quadrantOf(obstacle);
        ObstacleTree child = children[quadrant];
        if (child == null) {
            child = new ObstacleTree(x + ((quadrant & 1) - 0.5) * half, y + ((quadrant >> 1) - 0.5) * half, half / 2);
            children[quadrant] = child;
        }
        child.add(obstacle);
    }

    void remove(Obstacle obstacle) {
        count--;
        if (!own.remove(obstacle) && children != null) {
            int quadrant = quadrantOf(obstacle);
            ObstacleTree child = Objects.requireNonNull(children[quadrant]);
            child.remove(obstacle);
            if (child.count == 0) {
                children[quadrant] = null;
            }
        }
    }

    private int quadrantOf(Obstacle obstacle) {
        Point centre = obstacle.bounds.centre();
        return (centre.x() < x ? 0 : 1) + (centre.y() < y ? 0 : 2);
    }

    /** Tests the obstacles in a region until one passes. */
    boolean any(Predicate<Bounds> region, Predicate<Obstacle> test) {
        if (!region.test(content)) {
            return false;
        }
        if (!own.isEmpty()) {
            for (Obstacle obstacle : own) {
                if (region.test(obstacle.bounds) && test.test(obstacle)) {
                    return true;
                }
            }
        }
        if (children != null) {
            for (ObstacleTree child : children) {
                if (child != null && child.any(region, test)) {
                    return true;
                }
            }
        }
        return false;
    }
}
