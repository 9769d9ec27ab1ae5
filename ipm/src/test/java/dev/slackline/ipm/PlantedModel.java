package dev.slackline.ipm;

import dev.slackline.problems.Lcp;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sdp;
import dev.slackline.sparse.CsrMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A small model whose verdict is known by construction: minimise c'x + x'Qx/2 with Ax &ge; b and x &ge; 0. Its data are
 * integers, and its changes of units are powers of two, so the planted answer stays exact.
 *
 * @param x the optimum, or for another verdict a point of the model's own size
 */
@SuppressWarnings("ArrayRecordComponent") // Models are never compared.
record PlantedModel(Status verdict, double[][] a, double[] b, double[] c, double[][] q, double[] x) {
    private interface Entry {
        double at(int row, int column);
    }

    /** Picks x, the active constraints and their multipliers, and then the b and c that make them optimal. */
    static PlantedModel of(Status verdict, boolean quadratic, Random random) {
        int n = 3 + random.nextInt(10);
        int m = 2 + random.nextInt(n);
        double[][] a = table(m, n, (i, j) -> random.nextInt(3) == 0 && i != j ? 0 : nonzero(random));
        double[][] root = table(n / 2 + 1, n, (i, j) -> quadratic ? random.nextInt(5) - 2 : 0);
        double[][] q = table(n, n, (j, k) -> sum(root.length, i -> root[i][j] * root[i][k]));
        double[] x = vector(n, j -> j == 0 || random.nextBoolean() ? 1 + random.nextInt(9) : 0);
        double[] y = vector(m, i -> i == 0 || random.nextBoolean() ? 1 + random.nextInt(9) : 0);
        double[] b = vector(m, i -> dot(a[i], x) - (y[i] > 0 ? 0 : 1 + random.nextInt(9)));
        double[] c =
                vector(n, j -> sum(m, i -> a[i][j] * y[i]) - dot(q[j], x) + (x[j] > 0 ? 0 : 1 + random.nextInt(9)));
        PlantedModel solvable = new PlantedModel(Status.OPTIMAL, a, b, c, q, x);
        return switch (verdict) {
            case INFEASIBLE -> solvable.withConflict();
            case UNBOUNDED -> solvable.withRay();
            default -> solvable;
        };
    }

    double optimum() {
        return dot(c, x) + sum(x.length, j -> x[j] * dot(q[j], x)) / 2;
    }

    /** Returns the sum of the magnitudes of the objective's terms at the optimum. */
    double objectiveTerms() {
        return sum(x.length, j -> Math.abs(c[j] * x[j]) + Math.abs(x[j] * dot(q[j], x)));
    }

    /** Multiplies each row by a power of two, and measures each variable and the objective in one. */
    PlantedModel inUnits(double[] rows, double[] columns, double objective) {
        int n = x.length;
        return new PlantedModel(
                verdict,
                table(b.length, n, (i, j) -> rows[i] * a[i][j] * columns[j]),
                vector(b.length, i -> rows[i] * b[i]),
                vector(n, j -> objective * c[j] * columns[j]),
                table(n, n, (j, k) -> objective * columns[j] * q[j][k] * columns[k]),
                vector(n, j -> x[j] / columns[j]));
    }

    PlantedModel permuted(Random random) {
        int[] rows = shuffled(b.length, random);
        int[] columns = shuffled(x.length, random);
        return new PlantedModel(
                verdict,
                table(rows.length, columns.length, (i, j) -> a[rows[i]][columns[j]]),
                vector(rows.length, i -> b[rows[i]]),
                vector(columns.length, j -> c[columns[j]]),
                table(columns.length, columns.length, (j, k) -> q[columns[j]][columns[k]]),
                vector(columns.length, j -> x[columns[j]]));
    }

    /** Adds the unrelated problem min cost (u + 2v) with u + v &ge; side and u - v &ge; 0. Its optimum is u = side. */
    PlantedModel beside(double side, double cost) {
        int m = b.length;
        int n = x.length;
        double[][] block = {{1, 1}, {1, -1}};
        return new PlantedModel(
                verdict,
                table(m + 2, n + 2, (i, j) -> i < m ? entry(a, i, j) : j < n ? 0 : block[i - m][j - n]),
                vector(m + 2, i -> i < m ? b[i] : i == m ? side : 0),
                vector(n + 2, j -> j < n ? c[j] : (j - n + 1) * cost),
                table(n + 2, n + 2, (j, k) -> entry(q, j, k)),
                vector(n + 2, j -> j < n ? x[j] : j == n ? side : 0));
    }

    Program toProgram(double upperBound, double constant) {
        return Program.minimize(c)
                .constant(constant)
                .quadratic(CsrMatrix.fromDense(q))
                .subjectTo(CsrMatrix.fromDense(a), b, vector(b.length, i -> Double.POSITIVE_INFINITY))
                .bounds(new double[x.length], vector(x.length, j -> upperBound))
                .build();
    }

    /** Returns the optimality conditions in (x, y). They have no solution if the model is infeasible or unbounded. */
    Lcp toLcp() {
        int n = x.length;
        int size = n + b.length;
        double[][] m = table(size, size, (i, j) -> i >= n ? entry(a, i - n, j) : j < n ? q[i][j] : -a[j - n][i]);
        return Lcp.of(CsrMatrix.fromDense(m), vector(size, i -> i < n ? c[i] : -b[i - n]));
    }

    /** Returns a linear model with its constraints on the diagonal of one block. */
    Sdp toSdp() {
        int m = b.length;
        Sdp.Builder builder = Sdp.minimize(c, m + x.length);
        for (int i = 0; i < m; i++) {
            builder.entry(0, 0, i, i, b[i]);
            for (int j = 0; j < x.length; j++) {
                builder.entry(j + 1, 0, i, i, a[i][j]);
            }
        }
        for (int j = 0; j < x.length; j++) {
            builder.entry(j + 1, 0, m + j, m + j, 1);
        }
        return builder.build();
    }

    static double[] vector(int length, IntToDoubleFunction element) {
        return IntStream.range(0, length).mapToDouble(element).toArray();
    }

    /** Adds a row that denies the sum of the first two. */
    private PlantedModel withConflict() {
        int m = b.length;
        double[][] rows = table(m + 1, x.length, (i, j) -> i < m ? a[i][j] : -a[0][j] - a[1][j]);
        return new PlantedModel(Status.INFEASIBLE, rows, vector(m + 1, i -> i < m ? b[i] : 1 - b[0] - b[1]), c, q, x);
    }

    /** Adds a column that undoes the first in every row and in Q, and earns more than that one costs. */
    private PlantedModel withRay() {
        int n = x.length;
        IntToDoubleFunction sign = j -> j < n ? 1 : -1;
        return new PlantedModel(
                Status.UNBOUNDED,
                table(b.length, n + 1, (i, j) -> sign.applyAsDouble(j) * a[i][j % n]),
                b,
                vector(n + 1, j -> j < n ? c[j] : -c[0] - 1),
                table(n + 1, n + 1, (j, k) -> sign.applyAsDouble(j) * sign.applyAsDouble(k) * q[j % n][k % n] + 0.0),
                Arrays.copyOf(x, n + 1));
    }

    private static double entry(double[][] matrix, int i, int j) {
        return i < matrix.length && j < matrix[i].length ? matrix[i][j] : 0;
    }

    private static int nonzero(Random random) {
        return (1 + random.nextInt(9)) * (random.nextBoolean() ? 1 : -1);
    }

    private static int[] shuffled(int length, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, length).boxed().toList());
        Collections.shuffle(order, random);
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    private static double[][] table(int rows, int columns, Entry entry) {
        return IntStream.range(0, rows)
                .mapToObj(i -> vector(columns, j -> entry.at(i, j)))
                .toArray(double[][]::new);
    }

    private static double sum(int length, IntToDoubleFunction term) {
        return IntStream.range(0, length).mapToDouble(term).sum();
    }

    private static double dot(double[] u, double[] v) {
        return sum(u.length, j -> u[j] * v[j]);
    }
}
