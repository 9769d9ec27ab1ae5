package dev.slackline.benchmarks;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.stream.IntStream;

/** Projected successive over-relaxation for lower bounds, as option pricers write it: the baseline of {@link HestonBenchmark}. */
final class ProjectedSor {
    private static final int MOST_SWEEPS = 2000;

    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private final double[] diagonal;
    private final double[] factors;
    private final double[] lower;
    long sweeps;

    /** Each row ends with its nearest neighbour on the left, so that the rest of its sum need not wait for the row before. */
    ProjectedSor(CsrMatrix m, double[] lower, double relaxation) {
        this.lower = lower;
        diagonal = m.diagonal();
        factors = Vectors.of(m.rows(), i -> relaxation / diagonal[i]);
        starts = IntStream.rangeClosed(0, m.rows())
                .map(i -> i < m.rows() ? m.rowStart(i) : m.nonzeros())
                .toArray();
        columns = new int[m.nonzeros()];
        values = new double[m.nonzeros()];
        for (int i = 0; i < m.rows(); i++) {
            int left = RowSubsets.entry(m, i, i) - starts[i];
            for (int place = 0; place < m.rowLength(i); place++) {
                int source = starts[i] + (place + left) % m.rowLength(i);
                columns[starts[i] + place] = m.column(source);
                values[starts[i] + place] = m.value(source);
            }
        }
    }

    /** Solves for the q that is minus a load, until a sweep meets no residual above a limit. Tells whether it got there. */
    boolean solve(double[] load, double[] x, double allowed) {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            sweeps++;
            if (sweep(load, x, allowed)) {
                return true;
            }
        }
        return false;
    }

    private boolean sweep(double[] load, double[] x, double allowed) {
        boolean isDone = true;
        for (int i = 0; i < x.length; i++) {
            double residual = load[i];
            for (int k = starts[i], end = starts[i + 1]; k != end; k++) {
                residual -= values[k] * x[columns[k]];
            }
            double moved = x[i] + factors[i] * residual;
            if (moved > lower[i]) {
                isDone &= Math.abs(residual) <= allowed;
                x[i] = moved;
            } else {
                isDone &= (x[i] - lower[i]) * diagonal[i] <= allowed;
                x[i] = lower[i];
            }
        }
        return isDone;
    }
}
