package dev.slackline.testsets.internal;

import dev.slackline.problems.Mcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import java.util.function.BiConsumer;

/** Nonlinear complementarity problems on a {@link Grid} of any size, with zero boundary values. */
public enum NonlinearFamily {
    /** A soap film over a hilly obstacle. */
    MINIMAL_SURFACE(2),
    /** A load presses a membrane of p = 3 onto that obstacle. */
    P_LAPLACIAN(2),
    /** The Allen-Cahn equation with a source, for a concentration between 0 and 1. */
    REACTION_DIFFUSION(3);

    private static final int[] WAVES = {3, 4};
    private static final double REACTION = 20;

    private final int dimensions;

    NonlinearFamily(int dimensions) {
        this.dimensions = dimensions;
    }

    public int dimensions() {
        return dimensions;
    }

    /** Returns the problem on so many inner points in each direction, which starts from 0. */
    public Mcp on(int side) {
        Grid grid = new Grid(side, dimensions);
        return switch (this) {
            case MINIMAL_SURFACE -> overObstacle(grid, new GradientFlux(side, 1, 1, 0));
            case P_LAPLACIAN -> overObstacle(grid, new GradientFlux(side, 1e-2, 3, 5));
            case REACTION_DIFFUSION -> reactionDiffusion(grid);
        };
    }

    private static Mcp overObstacle(Grid grid, GradientFlux flux) {
        int n = grid.points();
        return Mcp.of(flux::evaluate, new double[n])
                .withBounds(
                        Vectors.of(n, point -> Obstacles.height(grid, point, WAVES)),
                        Vectors.filled(n, Double.POSITIVE_INFINITY))
                .withJacobian(flux.pattern, flux::differentiate);
    }

    private static Mcp reactionDiffusion(Grid grid) {
        int n = grid.points();
        CsrMatrix diffusion = grid.diffusion(0);
        double[] source = Vectors.of(
                n, point -> 10 + 200 * wave(grid, point, 0, 2) * wave(grid, point, 1, 1) * wave(grid, point, 2, 1));
        BiConsumer<double[], double[]> function = (u, f) -> {
            for (int i = 0; i < n; i++) {
                f[i] = diffusion.rowDot(i, u) + REACTION * u[i] * (u[i] * u[i] - 1) - source[i];
            }
        };
        return Mcp.of(function, new double[n])
                .withBounds(new double[n], Vectors.filled(n, 1))
                .withJacobian(diffusion, (u, values) -> {
                    for (int i = 0; i < n; i++) {
                        for (int k = diffusion.rowStart(i); k < diffusion.rowEnd(i); k++) {
                            values[k] = diffusion.value(k)
                                    + (diffusion.column(k) == i ? REACTION * (3 * u[i] * u[i] - 1) : 0);
                        }
                    }
                });
    }

    private static double wave(Grid grid, int point, int axis, int halves) {
        return StrictMath.sin(halves * Math.PI * grid.coordinate(point, axis));
    }
}
