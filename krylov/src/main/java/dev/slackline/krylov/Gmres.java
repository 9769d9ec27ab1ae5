package dev.slackline.krylov;

import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import java.util.Arrays;

/**
 * Restarted GMRES (Saad and Schultz), for any nonsingular system. It is preconditioned on the right, so it minimises
 * the plain residual.
 */
public final class Gmres extends KrylovSolver {
    private static final int DEFAULT_RESTART = 30;
    private static final double[] UNUSED = {};

    /** The Arnoldi vectors, each made on first need: a good preconditioner leaves most of them unused. */
    private final double[][] basis;

    /** The columns of the Hessenberg matrix, rotated into a triangle. */
    private final double[][] triangle;

    private final double[] cosines;
    private final double[] sines;
    private final double[] projected;
    private final double[] scratch;

    /** Makes a solver that works on the calling thread and restarts every 30 steps. */
    public Gmres(int size) {
        this(size, DEFAULT_RESTART, Workers.serial());
    }

    /** Makes a solver that keeps up to {@code restart} + 1 vectors and runs on the given threads. */
    public Gmres(int size, int restart, Workers workers) {
        super(size, workers);
        if (restart < 1) {
            throw new IllegalArgumentException("restart must be at least 1, not " + restart);
        }
        basis = new double[restart + 1][];
        Arrays.fill(basis, UNUSED);
        triangle = new double[restart][restart];
        cosines = new double[restart];
        sines = new double[restart];
        projected = new double[restart + 1];
        scratch = new double[size];
    }

    @Override
    Outcome cycle(LinearOperator a, Preconditioner preconditioner, double[] x) {
        projected[0] = kernels.norm(residual);
        kernels.scale(1 / projected[0], residual, basisVector(0));
        Outcome stop = null;
        int steps = 0;
        while (stop == null && steps < triangle.length) {
            double[] next = basisVector(steps + 1);
            preconditioner.apply(basis[steps], scratch);
            a.apply(scratch, next);
            double length = orthogonalise(next, steps);
            double pivot = rotate(steps, length);
            if (!isPositive(pivot)) {
                stop = breakdown(pivot, Outcome.STAGNATION);
                break;
            }
            kernels.scale(length > 0 ? 1 / length : 0, next, next);
            // The residual follows the rotation: r = s^2 r + c g v.
            double sine = sines[steps];
            kernels.combine(cosines[steps] * projected[steps + 1], next, sine * sine, residual);
            steps++;
            stop = afterStep(Math.abs(projected[steps]));
        }
        addCorrection(steps, preconditioner, x);
        return stop == null ? Outcome.CONVERGED : stop;
    }

    private double[] basisVector(int index) {
        if (basis[index].length != residual.length) {
            basis[index] = new double[residual.length];
        }
        return basis[index];
    }

    /** Modified Gram-Schmidt. Returns the length that is left. */
    private double orthogonalise(double[] vector, int step) {
        double length = 0;
        for (int i = 0; i <= step; i++) {
            triangle[step][i] = kernels.dot(basis[i], vector);
            length = kernels.addAndNorm(-triangle[step][i], basis[i], vector);
        }
        return length;
    }

    /** Applies the earlier rotations to a new column and removes its subdiagonal entry. Returns its diagonal. */
    private double rotate(int step, double subdiagonal) {
        double[] column = triangle[step];
        for (int i = 0; i < step; i++) {
            double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
            column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
            column[i] = upper;
        }
        double pivot = Math.hypot(column[step], subdiagonal);
        cosines[step] = column[step] / pivot;
        sines[step] = subdiagonal / pivot;
        column[step] = pivot;
        projected[step + 1] = -sines[step] * projected[step];
        projected[step] *= cosines[step];
        return pivot;
    }

    private void addCorrection(int steps, Preconditioner preconditioner, double[] x) {
        if (steps == 0) {
            return;
        }
        double[] combination = basis[steps];
        Arrays.fill(combination, 0);
        for (int j = steps - 1; j >= 0; j--) {
            double coefficient = projected[j] / triangle[j][j];
            for (int i = 0; i < j; i++) {
                projected[i] -= coefficient * triangle[j][i];
            }
            kernels.add(coefficient, basis[j], combination);
        }
        preconditioner.apply(combination, scratch);
        if (Double.isFinite(kernels.maxAbs(scratch))) {
            kernels.add(1, scratch, x);
        }
    }
}
