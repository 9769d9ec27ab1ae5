package dev.slackline.preconditioners.internal;

import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.internal.matrices.VectorKernels;

/** Divides by the diagonal. */
public final class Jacobi implements SystemPreconditioner {
    private final SystemMatrix matrix;
    private final VectorKernels kernels;
    private final double[] reciprocals;

    public Jacobi(SystemMatrix matrix) {
        this.matrix = matrix;
        kernels = new VectorKernels(matrix.workers());
        reciprocals = new double[matrix.rows()];
    }

    /** Inverts a diagonal element, so that the result is positive whatever the matrix. */
    public static double reciprocal(double diagonal) {
        return diagonal == 0 ? 1 : 1 / Math.abs(diagonal);
    }

    @Override
    public void update() {
        matrix.diagonal(reciprocals);
        for (int i = 0; i < reciprocals.length; i++) {
            reciprocals[i] = reciprocal(reciprocals[i]);
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        applyAndDot(r, z);
    }

    @Override
    public double applyAndDot(double[] r, double[] z) {
        return kernels.multiplyAndDot(reciprocals, r, z);
    }

    @Override
    public long nonzeros() {
        return reciprocals.length;
    }

    @Override
    public double applyWork() {
        return reciprocals.length;
    }

    @Override
    public double updateWork() {
        return matrix.productWork() / 2;
    }

    @Override
    public long bytes() {
        return Double.BYTES * nonzeros();
    }
}
