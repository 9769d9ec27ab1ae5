package dev.slackline.testsets;

import dev.slackline.problems.Lcp;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.SplittableRandom;

/** Draws a solution first, and then the data that make it one. All numbers are small integers, so nothing rounds. */
final class Planter {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int LONGEST_ROW = 6;

    private final SplittableRandom random;

    Planter(long seed) {
        random = new SplittableRandom(seed);
    }

    Planted<Program> program(int m, int n, int rank) {
        double sign = random.nextBoolean() ? 1 : -1;
        CsrMatrix a = matrix(m, n);
        CsrMatrix q = gram(rank, n).scaled(Vectors.filled(n, sign), Vectors.filled(n, 1));
        double[] x = Vectors.of(n, j -> random.nextInt(-5, 6));
        Intervals columns = new Intervals(x, sign);
        Intervals rows = new Intervals(Vectors.of(m, i -> a.rowDot(i, x)), sign);
        CsrMatrix transpose = a.transpose();
        double[] cost = Vectors.of(n, j -> transpose.rowDot(j, rows.prices) + columns.prices[j] - q.rowDot(j, x));
        Program program = (sign > 0 ? Program.minimize(cost) : Program.maximize(cost))
                .constant(random.nextInt(-9, 10))
                .quadratic(q)
                .subjectTo(a, rows.lower, rows.upper)
                .bounds(columns.lower, columns.upper)
                .build();
        return new Planted<>(program, Solution.of(x, rows.prices, columns.prices));
    }

    Planted<Lcp> lcp(int n, boolean symmetric) {
        CsrMatrix gram = gram(n - n / 4, n);
        CsrMatrix half = symmetric ? CsrMatrix.zero(n, n) : matrix(n, n);
        CsrMatrix mirror = half.transpose().scaled(Vectors.filled(n, -1), Vectors.filled(n, 1));
        CsrMatrix m = Blocks.sum(gram, Blocks.sum(half, mirror));
        double[] x = Vectors.of(n, j -> random.nextInt(-5, 6));
        Intervals bounds = new Intervals(x, 1);
        Lcp lcp = Lcp.of(m, Vectors.of(n, j -> bounds.prices[j] - m.rowDot(j, x)));
        return new Planted<>(lcp.withBounds(bounds.lower, bounds.upper), Solution.of(x, new double[0], bounds.prices));
    }

    private CsrMatrix gram(int rank, int n) {
        CsrMatrix factor = matrix(rank, n);
        return RowSubsets.withoutZeros(factor.transpose().times(factor));
    }

    /** One row in ten is a multiple of the one before. */
    private CsrMatrix matrix(int m, int n) {
        RowBuilder rows = new RowBuilder(n, 0);
        long rowSeed = random.nextLong();
        for (int i = 0; i < m; i++) {
            rowSeed = random.nextInt(10) == 0 ? rowSeed : random.nextLong();
            SplittableRandom row = new SplittableRandom(rowSeed);
            int factor = random.nextBoolean() ? 1 : -2;
            for (int left = row.nextInt(LONGEST_ROW + 1); left > 0; left--) {
                rows.add(row.nextInt(n), factor * row.nextInt(-4, 5));
            }
            rows.endRow();
        }
        return RowSubsets.withoutZeros(rows.build());
    }

    /** Bounds around given values, with multipliers that are complementary to them. */
    private final class Intervals {
        final double[] lower;
        final double[] upper;
        final double[] prices;

        Intervals(double[] values, double sign) {
            lower = Vectors.of(values.length, k -> values[k] - clearance());
            upper = Vectors.of(values.length, k -> values[k] + clearance());
            prices = Vectors.of(values.length, k -> sign * (price(values[k] - lower[k]) - price(upper[k] - values[k])));
        }

        private double clearance() {
            return switch (random.nextInt(5)) {
                case 0, 1 -> 0;
                case 2 -> random.nextInt(1, 6);
                default -> INFINITY;
            };
        }

        private double price(double clearance) {
            return clearance == 0 ? random.nextInt(5) : 0;
        }
    }
}
