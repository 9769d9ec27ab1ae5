package dev.slackline.krylov;

import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.matrices.VectorKernels;
import java.util.Arrays;

/**
 * LSMR (Fong and Saunders), for the damped least-squares problem: minimise |Ax - b|^2 + damping^2 |x|^2. It is MINRES
 * on the normal equations, without ever forming them. A solver serves problems of one shape, on one thread at a time.
 */
public final class Lsmr {
    private final Workers workers;
    private final VectorKernels kernels;
    private final double[] u;
    private final double[] v;
    private final double[] image;
    private final double[] transposedImage;
    private final double[] h;
    private final double[] hBar;

    /** Makes a solver for matrices of one shape, whose vector operations run on the given threads. */
    public Lsmr(int rows, int columns, Workers workers) {
        this.workers = workers;
        kernels = new VectorKernels(workers);
        u = new double[rows];
        image = new double[rows];
        v = new double[columns];
        transposedImage = new double[columns];
        h = new double[columns];
        hBar = new double[columns];
    }

    /**
     * Overwrites x, starting from 0. The result's residual is that of the normal equations, A'(b - Ax) - damping^2 x.
     *
     * @param a an operator with a transposed product
     * @param tolerance the share of the norm of A'b at which that residual is small enough
     */
    public KrylovResult solve(
            LinearOperator a, double[] b, double damping, double[] x, double tolerance, int iterationLimit) {
        Checks.requireProduct(x, v.length, b, u.length);
        Arrays.fill(x, 0);
        Arrays.fill(hBar, 0);
        kernels.copy(b, u);
        double firstBeta = normalise(u);
        a.applyTransposed(u, v);
        double alpha = normalise(v);
        kernels.copy(v, h);

        double zetaBar = alpha * firstBeta;
        double allowed = tolerance * zetaBar;
        double alphaBar = alpha;
        double rho = 1;
        double rhoBar = 1;
        double cosineBar = 1;
        double sineBar = 0;
        int steps = 0;
        for (; Math.abs(zetaBar) > allowed && steps < iterationLimit && !isCancelled(); steps++) {
            // Golub-Kahan: beta u = Av - alpha u, and alpha v = A'u - beta v.
            a.apply(v, image);
            kernels.combine(1, image, -alpha, u);
            double beta = normalise(u);
            a.applyTransposed(u, transposedImage);
            kernels.combine(1, transposedImage, -beta, v);
            alpha = normalise(v);

            // Two rotations take out the damping and beta, and a third restores the triangle of the transpose.
            double damped = Math.hypot(alphaBar, damping);
            double lastRhos = rho * rhoBar;
            rho = Math.hypot(damped, beta);
            double theta = beta / rho * alpha;
            alphaBar = damped / rho * alpha;
            double thetaBar = sineBar * rho;
            rhoBar = Math.hypot(cosineBar * rho, theta);
            cosineBar *= rho / rhoBar;
            sineBar = theta / rhoBar;

            kernels.combine(1, h, -thetaBar * rho / lastRhos, hBar);
            kernels.add(cosineBar * zetaBar / (rho * rhoBar), hBar, x);
            kernels.combine(1, v, -theta / rho, h);
            zetaBar *= -sineBar;
        }
        double residual = normalResidual(a, b, damping, x);
        return new KrylovResult(outcome(residual, allowed, steps >= iterationLimit), steps, residual);
    }

    private Outcome outcome(double residual, double allowed, boolean exhausted) {
        if (!Double.isFinite(residual)) {
            return Outcome.NOT_FINITE;
        }
        if (residual <= allowed) {
            return Outcome.CONVERGED;
        }
        if (isCancelled()) {
            return Outcome.CANCELLED;
        }
        return exhausted ? Outcome.LIMIT : Outcome.STAGNATION;
    }

    private boolean isCancelled() {
        return workers.stopRequested() || Thread.currentThread().isInterrupted();
    }

    private double normalResidual(LinearOperator a, double[] b, double damping, double[] x) {
        a.apply(x, image);
        kernels.combine(1, b, -1, image);
        a.applyTransposed(image, transposedImage);
        return kernels.addAndNorm(-damping * damping, x, transposedImage);
    }

    private double normalise(double[] vector) {
        double norm = kernels.norm(vector);
        kernels.scale(norm > 0 ? 1 / norm : 0, vector, vector);
        return norm;
    }
}
