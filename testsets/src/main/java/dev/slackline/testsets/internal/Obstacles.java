package dev.slackline.testsets.internal;

import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;

/** A membrane that a load presses onto a hilly obstacle. The unknown is its height above the obstacle. */
public final class Obstacles {
    private static final double HILL_HEIGHT = 0.2;

    private Obstacles() {}

    public static Lcp membrane(Grid grid, double wind, SplittableRandom random) {
        int[] waves = random.ints(grid.dimensions(), 2, 6).toArray();
        return membrane(grid, wind, random.nextDouble(5, 10), waves);
    }

    /** The obstacle has the given number of ripples along each axis. */
    public static Lcp membrane(Grid grid, double wind, double load, int[] waves) {
        double[] obstacle = Vectors.of(grid.points(), point -> height(grid, point, waves));
        CsrMatrix m = grid.diffusion(wind);
        return Lcp.of(m, Vectors.of(obstacle.length, point -> m.rowDot(point, obstacle) + load));
    }

    static double height(Grid grid, int point, int[] waves) {
        double mound = HILL_HEIGHT;
        double ripples = HILL_HEIGHT;
        for (int axis = 0; axis < waves.length; axis++) {
            double angle = Math.PI * grid.coordinate(point, axis);
            mound *= StrictMath.sin(angle);
            ripples *= StrictMath.sin(waves[axis] * angle);
        }
        return mound + ripples;
    }
}
