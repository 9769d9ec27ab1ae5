package dev.slackline.testsets.internal;

import dev.slackline.problems.Lcp;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;

/**
 * The pressure in the oil film of a bearing, by Reynolds's equation -div(h^3 grad p) = -dh/dx. Where p would be negative
 * the film breaks. The gap h varies round the shaft, and the surface has dimples.
 */
public final class JournalBearing {
    private static final double ECCENTRICITY = 0.8;

    /** The depth of a dimple, beside a mean gap of 1. */
    private static final double DIMPLE_DEPTH = 0.5;

    private JournalBearing() {}

    /** The first axis runs round the shaft, from the groove that feeds the oil. */
    public static Lcp dimpled(Grid grid, SplittableRandom random) {
        int dimples = random.nextInt(8, 16);
        double phase = random.nextDouble(Math.PI);
        int n = grid.points();
        double[] gap =
                Vectors.of(n, point -> gap(grid.coordinate(point, 0), grid.coordinate(point, 1), dimples, phase));
        double spacing = 1.0 / (grid.side() + 1);
        RowBuilder m = new RowBuilder(n, 5 * n);
        double[] wedge = new double[n];
        for (int point = 0; point < n; point++) {
            for (int axis = 0; axis < 2; axis++) {
                for (int step = -1; step <= 1; step += 2) {
                    int position = grid.position(point, axis) + step;
                    int neighbour = position >= 0 && position < grid.side() ? point + step * grid.stride(axis) : point;
                    double between = (gap[point] + gap[neighbour]) / 2;
                    double conductance = between * between * between / (spacing * spacing);
                    m.add(point, conductance);
                    if (neighbour != point) {
                        m.add(neighbour, -conductance);
                    }
                    wedge[point] += axis == 0 ? step * between / spacing : 0;
                }
            }
            m.endRow();
        }
        return Lcp.of(m.build(), wedge);
    }

    private static double gap(double round, double along, int dimples, double phase) {
        double ripple =
                StrictMath.sin(2 * Math.PI * dimples * round + phase) * StrictMath.sin(Math.PI * dimples * along);
        return 1 + ECCENTRICITY * StrictMath.cos(2 * Math.PI * round) + DIMPLE_DEPTH * Math.max(0, ripple);
    }
}
