package dev.slackline.study.internal.papers;

import dev.slackline.ipm.internal.papers.Experiment;
import dev.slackline.ipm.methods.InteriorHpe;
import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.stream.IntStream;

/**
 * The LP min c'x, Ax &ge; b, x &ge; 0 as the interior extragradient paper runs it: an LCP with M = [0 -A'; A 0] and q =
 * (c, -b).
 *
 * @param variables the length of x
 */
record InequalityLp(Lcp lcp, int variables) {
    private static final double TOLERANCE = 1e-8;
    private static final int ITERATION_LIMIT = 5000;

    /** A row with no larger entry depends on the others. */
    private static final double LEAST_PIVOT = 1e-9;

    /** Eliminates a variable from each equation of a small LP. What is left of the row says that it is not negative. */
    static InequalityLp of(StandardLp lp) {
        int m = lp.b.length;
        int n = lp.c.length;
        double[][] tableau = new double[m + 1][n + 1];
        for (int i = 0; i < m; i++) {
            lp.a.addRow(i, 1, tableau[i]);
            tableau[i][n] = lp.b[i];
        }
        System.arraycopy(lp.c, 0, tableau[m], 0, n);
        boolean[] basic = new boolean[n];
        int[] rows = IntStream.range(0, m).filter(i -> pivot(tableau, i, basic)).toArray();
        int[] kept = IntStream.range(0, n).filter(j -> !basic[j]).toArray();

        TripletBuilder matrix = CsrMatrix.builder(n, n);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < kept.length; j++) {
                double value = tableau[rows[i]][kept[j]];
                if (value != 0) {
                    matrix.add(kept.length + i, j, -value).add(j, kept.length + i, value);
                }
            }
        }
        double[] q = Vectors.of(n, k -> k < kept.length ? tableau[m][kept[k]] : tableau[rows[k - kept.length]][n]);
        return new InequalityLp(Lcp.of(matrix.build(), q), kept.length);
    }

    /** Runs a variant with the paper's parameters. */
    Figure figure(String name, InteriorHpe.Variant variant, double printed) {
        InteriorHpe method = new InteriorHpe(variant, 0.64, 0.4, 0, Math.pow(lcp.columns(), -0.75), false);
        return new Figure(
                method.id() + ", " + name,
                printed,
                () -> new Experiment(method, lcp, null).iterationsUntil(this::isSolved, ITERATION_LIMIT));
    }

    /** The paper's rule: the relative gap and the two relative 1-norms of the residual sum to the tolerance. */
    private boolean isSolved(Experiment run) {
        int n = lcp.columns();
        double cost = offsetTimesPoint(run, 0, variables);
        double gap = Math.abs(cost + offsetTimesPoint(run, variables, n)) / (1 + Math.abs(cost));
        return gap + relativeResidual(run, variables, n) + relativeResidual(run, 0, variables) <= TOLERANCE;
    }

    private double offsetTimesPoint(Experiment run, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(j -> lcp.offset(j) * run.at.pairs.x[j])
                .sum();
    }

    private double relativeResidual(Experiment run, int from, int to) {
        double residual = 0;
        double offset = 0;
        for (int j = from; j < to; j++) {
            residual += Math.abs(run.at.residual(j));
            offset += Math.abs(lcp.offset(j));
        }
        return residual / (1 + offset);
    }

    /** Takes a Gauss-Jordan step on a row's largest entry, or returns false if it has none. */
    private static boolean pivot(double[][] tableau, int row, boolean[] basic) {
        double[] pivotRow = tableau[row];
        int column = 0;
        for (int j = 1; j < basic.length; j++) {
            if (Math.abs(pivotRow[j]) > Math.abs(pivotRow[column])) {
                column = j;
            }
        }
        double pivot = pivotRow[column];
        if (Math.abs(pivot) < LEAST_PIVOT) {
            return false;
        }
        for (int j = 0; j < pivotRow.length; j++) {
            pivotRow[j] /= pivot;
        }
        for (int i = 0; i < tableau.length; i++) {
            double factor = i == row ? 0 : tableau[i][column];
            for (int j = 0; j < pivotRow.length; j++) {
                tableau[i][j] -= factor * pivotRow[j];
            }
        }
        basic[column] = true;
        return true;
    }
}
