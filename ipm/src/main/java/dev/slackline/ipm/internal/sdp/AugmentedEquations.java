package dev.slackline.ipm.internal.sdp;

import dev.slackline.krylov.Preconditioner;
import dev.slackline.preconditioners.internal.factor.FactorPlan;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;

/** Zhou and Toh's procedure B: [-W^-1, A*; A, delta] (dX, dy) = (eta Rd - W^-1 H, eta Rp), on stacked vectors. */
final class AugmentedEquations implements SdpFormulation, LinearOperator {
    /** W^-1 is four dense products, and the preconditioner's W two more. */
    private static final double FLOPS_PER_CUBE = 12;

    private final SdpSystem system;
    private final CsrMatrix a;
    private final int length;
    private final double[] residual;
    private final double[] matrix;
    private final double[] priced;
    private final double[] rows;
    private final double[] solvedRows;

    AugmentedEquations(SdpSystem system) {
        this.system = system;
        a = system.form.a;
        length = a.columns();
        residual = new double[IntList.arrayLength((long) length + a.rows())];
        matrix = new double[length];
        priced = new double[length];
        rows = new double[a.rows()];
        solvedRows = new double[a.rows()];
    }

    @Override
    public int rows() {
        return residual.length;
    }

    @Override
    public int columns() {
        return residual.length;
    }

    @Override
    public void apply(double[] in, double[] out) {
        unstack(in);
        for (int i = 0; i < rows.length; i++) {
            out[length + i] = a.rowDot(i, matrix) + system.schur.delta() * rows[i];
        }
        a.applyTransposed(rows, priced);
        system.pencil().unscale(matrix, matrix);
        for (int k = 0; k < length; k++) {
            out[k] = priced[k] - matrix[k];
        }
    }

    @Override
    public LinearOperator operator() {
        return this;
    }

    @Override
    public double productWork() {
        return FLOPS_PER_CUBE * system.form.layout.cubes() / FactorPlan.FLOPS_PER_UNIT + 2.0 * a.nonzeros() + length;
    }

    @Override
    public double[] residual() {
        return residual;
    }

    @Override
    public int dualRows() {
        return length;
    }

    @Override
    public void begin(double[] dx, double[] dy) {
        measure(dx, dy, residual);
    }

    @Override
    public void correct(double[] correction, double[] dx, double[] dy) {
        Loops.FASTEST.addScaled(1, correction, 0, dx, 0, length);
        Loops.FASTEST.addScaled(1, correction, length, dy, 0, dy.length);
        system.form.algebra.symmetrise(dx);
        begin(dx, dy);
    }

    @Override
    public double rightHandSideNorm() {
        double[] error = new double[residual.length];
        measure(new double[length], new double[rows.length], error);
        return Vectors.norm(error);
    }

    @Override
    public void complete(SdpDirection direction) {
        slackFor(direction.dx, direction.dz);
    }

    /** W on the first block, and the Schur matrix's preconditioner on the second. */
    @Override
    public Preconditioner adapted(Preconditioner ofSchur) {
        return (r, z) -> {
            unstack(r);
            system.form.algebra.symmetrise(matrix);
            system.schur.scale(matrix, matrix);
            ofSchur.apply(rows, solvedRows);
            Vectors.copy(matrix, z);
            System.arraycopy(solvedRows, 0, z, length, rows.length);
        };
    }

    private void measure(double[] dx, double[] dy, double[] error) {
        slackFor(dx, matrix);
        system.slackChange(dy, priced);
        for (int k = 0; k < length; k++) {
            error[k] = priced[k] - matrix[k];
        }
        system.primalError(dx, dy, error, length);
    }

    /** dZ = W^-1 (H - dX). */
    private void slackFor(double[] dx, double[] dz) {
        for (int k = 0; k < length; k++) {
            dz[k] = system.target[k] - dx[k];
        }
        system.pencil().unscale(dz, dz);
    }

    private void unstack(double[] stacked) {
        System.arraycopy(stacked, 0, matrix, 0, length);
        System.arraycopy(stacked, length, rows, 0, rows.length);
    }
}
