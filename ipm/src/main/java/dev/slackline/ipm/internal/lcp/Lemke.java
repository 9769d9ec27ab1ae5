package dev.slackline.ipm.internal.lcp;

import dev.slackline.direct.internal.lu.ForrestTomlinLu;
import dev.slackline.direct.internal.lu.IndexedVector;
import dev.slackline.ipm.internal.Session;
import dev.slackline.problems.internal.Equilibration;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lemke's complementary pivoting on s - Mx - e t = q, with the lexicographic rule against cycling. Column j of that
 * system is s_j, column n + j is x_j, and column 2n is the artificial t. The pivots between two factorizations count as
 * one outer iteration.
 */
final class Lemke {
    /** An entry below this share of its column's largest may be rounding error, and is no pivot. */
    private static final double SMALLEST_PIVOT = 1e-10;

    /** Ratios that agree to this share are tied. */
    private static final double TIE = 1e-11;

    // A path is seldom longer than a few pivots for each unknown. Updates lose accuracy, so the factor is renewed.
    private static final int PIVOTS_PER_UNKNOWN = 100;
    private static final int PIVOTS_PER_FACTORIZATION = 50;

    private final int n;
    private final double[] q;
    private final Session session;
    private final Workers workers;
    private final SparseColumns columns = new SparseColumns();
    private final ForrestTomlinLu lu;
    private final IndexedVector solved;
    private final int[] basis;
    private final double[] values;
    private final double[] entering;
    private final double[] leadingRow;
    private final double[] rivalRow;
    private final double[] columnFactors;

    Lemke(CsrMatrix m, double[] offset, Session session) {
        this.session = session;
        workers = session.workers();
        n = offset.length;
        Equilibration scaling = Equilibration.of(m);
        columnFactors = scaling.columnFactors();
        q = Vectors.of(n, i -> scaling.rowFactors()[i] * offset[i]);
        collectColumns(RowSubsets.withoutZeros(m)
                .scaled(Vectors.of(n, i -> -scaling.rowFactors()[i]), columnFactors)
                .transpose());
        lu = new ForrestTomlinLu(n, workers);
        solved = new IndexedVector(n);
        basis = Vectors.identity(n);
        values = new double[n];
        entering = new double[n];
        leadingRow = new double[n];
        rivalRow = new double[n];
    }

    /** Returns the x at the end of the path. It solves the LCP unless the path ended on a ray or was too long. */
    double[] run() {
        refactor();
        int position = 0;
        for (int i = 0; i < n; i++) {
            position = q[i] <= q[position] ? i : position;
        }
        if (n > 0 && q[position] < 0) {
            solveFor(2 * n);
            follow(position);
        }
        refactor();
        session.countIteration();
        double[] x = new double[n];
        for (int i = 0; i < n; i++) {
            if (basis[i] >= n && basis[i] < 2 * n) {
                x[basis[i] - n] = columnFactors[basis[i] - n] * values[i];
            }
        }
        return x;
    }

    private void follow(int firstPosition) {
        int left = pivot(firstPosition, 2 * n);
        for (long pivots = 1;
                left != 2 * n && pivots < (long) PIVOTS_PER_UNKNOWN * n && session.hasIterationsLeft();
                pivots++) {
            workers.checkStop();
            int complement = left < n ? left + n : left - n;
            solveFor(complement);
            int position = blockingPosition();
            if (position < 0) {
                return;
            }
            left = pivot(position, complement);
        }
    }

    private void solveFor(int column) {
        solved.clear();
        solved.addColumn(columns, column);
        lu.solve(solved, 0);
        Arrays.setAll(entering, solved::get);
    }

    /** The ratio test. Among tied rows the artificial variable leaves if it can, which ends the path. */
    private int blockingPosition() {
        double largest = Vectors.maxAbs(entering);
        double leeway = TIE * Vectors.maxAbs(values);
        double longestStep = Double.POSITIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            if (entering[i] > SMALLEST_PIVOT * largest) {
                longestStep = Math.min(longestStep, (Math.max(0, values[i]) + leeway) / entering[i]);
            }
        }
        int leader = -1;
        for (int i = 0; i < n; i++) {
            if (entering[i] > SMALLEST_PIVOT * largest && values[i] <= longestStep * entering[i]) {
                if (basis[i] == 2 * n) {
                    return i;
                }
                leader = leader < 0 || precedes(i, leader) ? i : leader;
            }
        }
        return leader;
    }

    /** Compares two rows of the inverse basis, each over its pivot, at their first difference. */
    private boolean precedes(int rival, int leader) {
        inverseRow(rival, rivalRow);
        inverseRow(leader, leadingRow);
        double noise = TIE * Math.max(Vectors.maxAbs(rivalRow), Vectors.maxAbs(leadingRow));
        for (int j = 0; j < n; j++) {
            if (Math.abs(rivalRow[j] - leadingRow[j]) > noise) {
                return rivalRow[j] < leadingRow[j];
            }
        }
        return false;
    }

    private void inverseRow(int position, double[] row) {
        lu.rowOfInverse(position, solved);
        Arrays.setAll(row, j -> solved.get(j) / entering[position]);
    }

    /** Puts the column just solved for into the basis, and returns the one that leaves. */
    private int pivot(int position, int column) {
        double step = Math.max(0, values[position] / entering[position]);
        for (int i = 0; i < n; i++) {
            values[i] -= step * entering[i];
        }
        values[position] = step;
        int left = basis[position];
        basis[position] = column;
        lu.replace(lu.pivotFor(position));
        if (lu.updates() >= PIVOTS_PER_FACTORIZATION) {
            refactor();
            session.countIteration();
        }
        return left;
    }

    private void refactor() {
        SparseColumns basic = new SparseColumns();
        lu.factorRegular(basis, 0, members -> {
            basic.setToColumnsOf(columns, members);
            return basic;
        });
        session.countFactorization();
        session.countFactorNonzeros(lu.entries());
        solved.clear();
        IntStream.range(0, n).forEach(i -> solved.add(i, q[i]));
        lu.solve(solved, 0);
        Arrays.setAll(values, solved::get);
    }

    private void collectColumns(CsrMatrix negatedColumnsOfM) {
        for (int j = 0; j < n; j++) {
            columns.add(j, 1);
            columns.endColumn();
        }
        for (int j = 0; j < n; j++) {
            columns.addRowOf(negatedColumnsOfM, j);
            columns.endColumn();
        }
        for (int i = 0; i < n; i++) {
            columns.add(i, -1);
        }
        columns.endColumn();
    }
}
