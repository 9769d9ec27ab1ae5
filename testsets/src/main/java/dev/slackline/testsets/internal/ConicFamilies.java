package dev.slackline.testsets.internal;

import dev.slackline.problems.Cone;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Program;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Second-order cone programs whose Newton matrices have no small separators. */
public final class ConicFamilies {
    private static final int BALLS = 6;
    private static final double NOISE = 0.1;

    /** The weight of the data against the variation. Features of a radius below about 3 over this, in cells, vanish. */
    private static final double FIDELITY = 2;

    private static final int NEIGHBOURS = 4;

    /** The deviation of an uncertain coefficient, as a share of its mean. */
    private static final double UNCERTAINTY = 0.5;

    private final RowBuilder rows;
    private final DoubleList lower = new DoubleList();
    private final DoubleList upper = new DoubleList();
    private final List<Cone> cones = new ArrayList<>();

    private ConicFamilies(int columns) {
        rows = new RowBuilder(columns, 0);
    }

    /**
     * Denoises a volume f of overlapping balls: minimise the sum of |grad u| and of a multiple of |u - f| (Chan and Esedoglu,
     * "Aspects of total variation regularized L1 function approximation"). Each cell has the variables t, u, and the two
     * parts of u - f.
     */
    public static ConicProgram totalVariation(Grid grid, SplittableRandom random) {
        int cells = grid.points();
        double[] volume = noisyBalls(grid, random);
        ConicFamilies model = new ConicFamilies(4 * cells);
        for (int cell = 0; cell < cells; cell++) {
            int first = model.lower.size();
            model.rows.add(cell, 1);
            model.endRow(0, Double.POSITIVE_INFINITY);
            for (int axis = 0; axis < grid.dimensions(); axis++) {
                int neighbour = grid.position(cell, axis) + 1 < grid.side()
                        ? cell + grid.stride(axis)
                        : cell - grid.stride(axis);
                model.rows.add(cells + neighbour, 1);
                model.rows.add(cells + cell, -1);
                model.endRow(0, Double.POSITIVE_INFINITY);
            }
            model.cones.add(Cone.secondOrder(first, 1 + grid.dimensions()));
        }
        for (int cell = 0; cell < cells; cell++) {
            model.rows.add(cells + cell, 1);
            model.rows.add(2 * cells + cell, -1);
            model.rows.add(3 * cells + cell, 1);
            model.endRow(volume[cell], volume[cell]);
        }
        return model.finish(Program.minimize(Vectors.of(4 * cells, j -> j < cells ? 1 : j < 2 * cells ? 0 : FIDELITY))
                .bounds(
                        Vectors.of(4 * cells, j -> j < 2 * cells ? Double.NEGATIVE_INFINITY : 0),
                        Vectors.filled(4 * cells, Double.POSITIVE_INFINITY)));
    }

    /**
     * Packs activities on a random graph. A node's capacity serves its own and a few others, with uses that may vary within an
     * ellipsoid (Ben-Tal and Nemirovski, "Robust solutions of uncertain linear programs").
     */
    public static ConicProgram robustPacking(int nodes, SplittableRandom random) {
        ConicFamilies model = new ConicFamilies(nodes);
        for (int node = 0; node < nodes; node++) {
            int own = node;
            int[] users = IntStream.range(0, 1 + NEIGHBOURS)
                    .map(k -> k == 0 ? own : random.nextInt(nodes))
                    .toArray();
            double[] uses = random.doubles(users.length, 0.5, 1.5).toArray();
            model.cones.add(Cone.secondOrder(model.lower.size(), 1 + users.length));
            for (int k = 0; k < users.length; k++) {
                model.rows.add(users[k], -uses[k]);
            }
            model.endRow(-random.nextDouble(2, 4), Double.POSITIVE_INFINITY);
            for (int k = 0; k < users.length; k++) {
                model.rows.add(users[k], UNCERTAINTY * uses[k]);
                model.endRow(0, Double.POSITIVE_INFINITY);
            }
        }
        return model.finish(Program.maximize(random.doubles(nodes, 1, 2).toArray()));
    }

    private static double[] noisyBalls(Grid grid, SplittableRandom random) {
        double[] volume = Vectors.of(grid.points(), cell -> random.nextDouble(-NOISE, NOISE));
        for (int ball = 0; ball < BALLS; ball++) {
            double[] centre = random.doubles(grid.dimensions()).toArray();
            double radius = random.nextDouble(0.15, 0.35);
            for (int cell = 0; cell < volume.length; cell++) {
                double squares = 0;
                for (int axis = 0; axis < centre.length; axis++) {
                    double offset = grid.coordinate(cell, axis) - centre[axis];
                    squares += offset * offset;
                }
                volume[cell] += squares < radius * radius ? 1 : 0;
            }
        }
        return volume;
    }

    private void endRow(double rowLower, double rowUpper) {
        rows.endRow();
        lower.add(rowLower);
        upper.add(rowUpper);
    }

    private ConicProgram finish(Program.Builder program) {
        return ConicProgram.of(
                program.subjectTo(rows.build(), lower.toArray(), upper.toArray())
                        .build(),
                cones,
                List.of());
    }
}
