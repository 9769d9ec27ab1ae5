package dev.slackline.krylov;

import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import org.jspecify.annotations.Nullable;

/** Preconditioned conjugate gradients (Hestenes and Stiefel), for symmetric positive definite systems. */
public final class ConjugateGradients extends KrylovSolver {
    private final double[] direction;

    /** Holds Ap until the residual is updated, and the preconditioned residual after that. */
    private final double[] image;

    private @Nullable RitzSpace deflation;

    /** Makes a solver that works on the calling thread. */
    public ConjugateGradients(int size) {
        this(size, Workers.serial());
    }

    /** Makes a solver whose vector operations run on the given threads. */
    public ConjugateGradients(int size, Workers workers) {
        super(size, workers);
        direction = new double[size];
        image = new double[size];
    }

    /**
     * Returns a solver that deflates later solves by Ritz vectors from the first long one, in the memory of up to 113 more
     * vectors. Call {@link #matrixChanged} when they no longer belong to the matrix.
     */
    public static ConjugateGradients deflated(int size, Workers workers) {
        ConjugateGradients solver = new ConjugateGradients(size, workers);
        solver.deflation = new RitzSpace(size, solver.kernels);
        return solver;
    }

    @Override
    public void matrixChanged() {
        if (deflation != null) {
            deflation.forget();
        }
    }

    @Override
    Outcome cycle(LinearOperator a, Preconditioner given, double[] x) {
        Preconditioner preconditioner = deflation == null ? given : deflation.deflating(given);
        double rho = preconditioner.applyAndDot(residual, direction);
        double turn = 0;
        double lastStep = 1;
        while (isPositive(rho)) {
            double curvature = a.applyAndDot(direction, image);
            if (!isPositive(curvature)) {
                return breakdown(curvature, Outcome.INDEFINITE_MATRIX);
            }
            double step = rho / curvature;
            addLanczosRow(Math.sqrt(turn) / lastStep, 1 / step + turn / lastStep);
            Outcome stop = afterStep(kernels.addAndNorm(-step, image, residual));
            if (stop != null) {
                kernels.add(stop == Outcome.NOT_FINITE ? 0 : step, direction, x);
                return stop;
            }
            if (deflation != null) {
                deflation.keepDirection(direction, image, curvature);
            }
            double nextRho = preconditioner.applyAndDot(residual, image);
            turn = nextRho / rho;
            if (deflation != null && isPositive(turn)) {
                deflation.keepCoefficients(step, turn);
            }
            kernels.stepAndTurn(step, direction, x, turn, image);
            lastStep = step;
            rho = nextRho;
        }
        return breakdown(rho, Outcome.INDEFINITE_PRECONDITIONER);
    }
}
