package dev.slackline.preconditioners.internal.factor;

import dev.slackline.direct.internal.blocks.SchurMatrix;
import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.internal.IntList;

/** The dense Cholesky factorization of a Schur matrix. */
public final class SchurFactor implements SystemPreconditioner {
    // A matrix that will not factor gets its diagonal enlarged by this share, then by ever more.
    private static final double FIRST_SHIFT = 1e-15;
    private static final double SHIFT_GROWTH = 10;

    private final SchurMatrix matrix;
    private final int size;
    private final double[] factor;
    private final double[] permuted;
    private double shift;

    public SchurFactor(SchurMatrix matrix) {
        this.matrix = matrix;
        size = matrix.rows();
        factor = new double[IntList.arrayLength((long) size * size)];
        permuted = new double[size];
    }

    /** Returns the work of assembling and factoring. */
    public static double predictedWork(SchurMatrix matrix) {
        return matrix.assembly.work() + Math.pow(matrix.rows(), 3) / 3 / FactorPlan.FLOPS_PER_UNIT;
    }

    @Override
    public void update() {
        shift /= SHIFT_GROWTH;
        while (!factorWithShift() && shift < 1) {
            shift = Math.max(FIRST_SHIFT, SHIFT_GROWTH * shift);
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        int[] order = matrix.assembly.order;
        for (int k = 0; k < size; k++) {
            permuted[k] = r[order[k]];
        }
        DenseMatrices.forward(size, 0, factor, permuted);
        DenseMatrices.backward(size, 0, factor, permuted);
        for (int k = 0; k < size; k++) {
            z[order[k]] = permuted[k];
        }
    }

    @Override
    public long nonzeros() {
        return size * (size + 1L) / 2;
    }

    @Override
    public double applyWork() {
        return factor.length / 4.0;
    }

    @Override
    public double updateWork() {
        return predictedWork(matrix);
    }

    private boolean factorWithShift() {
        matrix.assembly.assemble(matrix.left, matrix.right, factor);
        for (int k = 0; k < size; k++) {
            int pivot = k * (size + 1);
            factor[pivot] = factor[pivot] == 0
                    ? 1
                    : Math.abs(factor[pivot]) * (1 + shift) + matrix.shifts[matrix.assembly.order[k]];
        }
        return DenseMatrices.cholesky(size, 0, factor);
    }

    @Override
    public long bytes() {
        return Double.BYTES * nonzeros();
    }
}
