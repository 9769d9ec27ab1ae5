package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.internal.form.InteriorPoint;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.VectorKernels;
import java.util.Arrays;

/** Positive definite X and Z with their Cholesky factors, the multipliers y, and the residuals. */
final class SdpIterate implements InteriorPoint {
    /** A step that turns out to leave the cone is cut by this factor, at most so many times. */
    private static final double BACKTRACK = 0.8;

    private static final int MOST_BACKTRACKS = 30;

    final SdpForm form;
    final double[] x;
    final double[] y;
    final double[] z;
    final double[] xFactor;
    final double[] zFactor;

    /** b - A(X). */
    final double[] primalResidual;

    /** C - A*(y) - Z. */
    final double[] dualResidual;

    private final double[] trial;
    private final VectorKernels kernels;
    private double gap;
    private double primalInfeasibility;
    private double dualInfeasibility;
    private double multiplierNorm;
    private double primalObjective;

    SdpIterate(SdpForm form) {
        this.form = form;
        int length = form.layout.length();
        x = new double[length];
        z = new double[length];
        xFactor = new double[length];
        zFactor = new double[length];
        dualResidual = new double[length];
        trial = new double[length];
        y = new double[form.b.length];
        primalResidual = new double[y.length];
        kernels = new VectorKernels(form.workers);
    }

    /** Adds multiples of the identity to X and Z, which must make them positive definite, and takes them as the start. */
    void startShifted(double primalShift, double dualShift) {
        form.algebra.addToDiagonal(primalShift, x);
        form.algebra.addToDiagonal(dualShift, z);
        if (!form.algebra.cholesky(x, xFactor) || !form.algebra.cholesky(z, zFactor)) {
            Arrays.fill(x, Double.NaN);
        }
        measure();
    }

    /** Moves X, less far than asked if it must, and returns the step taken. */
    double movePrimal(double step, SdpDirection direction) {
        return moveInside(x, xFactor, step, direction.dx);
    }

    double moveDual(double step, SdpDirection direction) {
        double taken = moveInside(z, zFactor, step, direction.dz);
        kernels.add(taken, direction.dy, y);
        return taken;
    }

    /** Computes the residuals and all the figures below. */
    void measure() {
        form.a.apply(x, primalResidual);
        kernels.combine(1, form.b, -1, primalResidual);
        form.a.applyTransposed(y, dualResidual);
        kernels.combine(1, form.c, -1, dualResidual);
        dualInfeasibility = kernels.addAndNorm(-1, z, dualResidual);
        primalInfeasibility = kernels.norm(primalResidual);
        gap = kernels.dot(x, z);
        multiplierNorm = kernels.norm(z);
        primalObjective = kernels.dot(form.c, x);
        if (dualInfeasibility <= Math.ulp(multiplierNorm)) {
            // No step can remove rounding, and with zeros here the predictor saves a dense product.
            Arrays.fill(dualResidual, 0);
        }
    }

    @Override
    public int order() {
        return form.layout.order();
    }

    @Override
    public double gap() {
        return gap;
    }

    @Override
    public double primalInfeasibility() {
        return primalInfeasibility;
    }

    @Override
    public double dualInfeasibility() {
        return dualInfeasibility;
    }

    @Override
    public double multiplierNorm() {
        return multiplierNorm;
    }

    @Override
    public double primalObjective() {
        return primalObjective;
    }

    @Override
    public double dualObjective() {
        return Vectors.dot(form.b, y);
    }

    @Override
    public double rightHandSideNorm() {
        return Vectors.norm(form.b);
    }

    @Override
    public double costNorm() {
        return Vectors.norm(form.c);
    }

    private double moveInside(double[] matrix, double[] factor, double longest, double[] change) {
        double step = longest;
        for (int k = 0; k < MOST_BACKTRACKS; k++, step *= BACKTRACK) {
            form.workers.checkStop();
            kernels.copy(matrix, trial);
            kernels.add(step, change, trial);
            if (form.algebra.cholesky(trial, factor)) {
                kernels.copy(trial, matrix);
                return step;
            }
        }
        form.algebra.cholesky(matrix, factor);
        return 0;
    }
}
