package dev.slackline.preconditioners.internal.lowrank;

import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Inverts D + B K B', where D is diagonal and B has few columns, by way of the capacitance K^-1 + B' D^-1 B. */
final class Woodbury implements Preconditioner {
    /** The capacitance's diagonal is enlarged by this share. That caps K, and keeps the cancellation within bounds. */
    private static final double SHIFT = 1e-13;

    // Rows with this share of nonzeros go through the dense product, so many at a time.
    private static final double DENSE_SHARE = 0.1;
    private static final int BATCH = 256;

    private final double[] reciprocals;
    private final CsrMatrix b;
    private final double[] factor;
    private final double[] projected;

    private Woodbury(double[] reciprocals, CsrMatrix b, double[] factor) {
        this.reciprocals = reciprocals;
        this.b = b;
        this.factor = factor;
        projected = new double[b.columns()];
    }

    /** Adopts D^-1, B and the dense K^-1. Returns null if rounding leaves the capacitance indefinite. */
    static @Nullable Woodbury of(double[] reciprocals, CsrMatrix b, double[] inverseOfK, Workers workers) {
        int size = b.columns();
        if (b.nonzeros() > DENSE_SHARE * size * b.rows()) {
            addDenseRows(reciprocals, b, inverseOfK, workers);
        } else {
            addSparseRows(reciprocals, b, inverseOfK, workers);
        }
        for (int k = 0; k < size; k++) {
            inverseOfK[k * (size + 1)] *= 1 + SHIFT;
        }
        return size == 0 || DenseMatrices.cholesky(size, 0, inverseOfK)
                ? new Woodbury(reciprocals, b, inverseOfK)
                : null;
    }

    /** Returns the work of making one, for so many rows with so many entries each. */
    static double setUpWork(int rows, double rowLength, double size) {
        double products =
                rowLength > DENSE_SHARE * size ? 2 * size * size / FactorPlan.FLOPS_PER_UNIT : rowLength * rowLength;
        return rows * (products + rowLength) + size * size * size / 3 / FactorPlan.FLOPS_PER_UNIT;
    }

    static double applyWork(int rows, double rowLength, double size) {
        return rows * (1 + 2 * rowLength) + size * size / 4;
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int i = 0; i < z.length; i++) {
            z[i] = reciprocals[i] * r[i];
        }
        b.applyTransposed(z, projected);
        DenseMatrices.forward(projected.length, 0, factor, projected);
        DenseMatrices.backward(projected.length, 0, factor, projected);
        for (int i = 0; i < z.length; i++) {
            z[i] -= reciprocals[i] * b.rowDot(i, projected);
        }
    }

    private static void addSparseRows(double[] reciprocals, CsrMatrix b, double[] lower, Workers workers) {
        for (int i = 0; i < b.rows(); i++) {
            workers.checkStop();
            for (int k = b.rowStart(i); k < b.rowEnd(i); k++) {
                double weight = reciprocals[i] * b.value(k);
                for (int l = k; l < b.rowEnd(i); l++) {
                    lower[b.column(k) * b.columns() + b.column(l)] += weight * b.value(l);
                }
            }
        }
    }

    private static void addDenseRows(double[] reciprocals, CsrMatrix b, double[] sum, Workers workers) {
        int size = b.columns();
        double[] batch = new double[BATCH * size];
        for (int first = 0; first < b.rows(); first += BATCH) {
            workers.checkStop();
            Arrays.fill(batch, 0);
            for (int i = first; i < Math.min(b.rows(), first + BATCH); i++) {
                double root = Math.sqrt(reciprocals[i]);
                for (int k = b.rowStart(i); k < b.rowEnd(i); k++) {
                    batch[(i - first) * size + b.column(k)] = root * b.value(k);
                }
            }
            DenseMatrices.multiplyThin(size, BATCH, batch, batch, 1, sum);
        }
    }
}
