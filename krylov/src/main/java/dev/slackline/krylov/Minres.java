package dev.slackline.krylov;

import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import java.util.Arrays;

/**
 * MINRES (Paige and Saunders), for symmetric systems that may be indefinite. The preconditioner must be positive
 * definite.
 *
 * <p>The method minimises the residual in the preconditioner's norm. The stopping test is promised the plain residual,
 * so that is carried along as r = s^2 r - c phi v, with (c, s) the latest rotation, phi the remaining norm and v the
 * next Lanczos vector.
 */
public final class Minres extends KrylovSolver {
    /** A pivot below this share of the largest is rounding: the system is singular, and a step would be unbounded. */
    private static final double SINGULAR = 1e-16;

    private double[] previous;
    private double[] current;
    private double[] next;
    private double[] preconditioned;
    private double[] nextPreconditioned;
    private double[] direction;
    private double[] olderDirection;

    /** Makes a solver that works on the calling thread. */
    public Minres(int size) {
        this(size, Workers.serial());
    }

    /** Makes a solver whose vector operations run on the given threads. */
    public Minres(int size, Workers workers) {
        super(size, workers);
        previous = new double[size];
        current = new double[size];
        next = new double[size];
        preconditioned = new double[size];
        nextPreconditioned = new double[size];
        direction = new double[size];
        olderDirection = new double[size];
    }

    @Override
    Outcome cycle(LinearOperator a, Preconditioner preconditioner, double[] x) {
        double form = preconditioner.applyAndDot(residual, preconditioned);
        if (!isPositive(form)) {
            return breakdown(form, Outcome.INDEFINITE_PRECONDITIONER);
        }
        double phi = Math.sqrt(form);
        begin(phi);
        double beta = 0;
        double cosine = -1;
        double sine = 0;
        double pendingDelta = 0;
        double epsilon = 0;
        double largestGamma = 0;
        while (true) {
            // Lanczos: nextBeta v+ = A z - alpha v - beta v-, where z is v preconditioned.
            double alpha = a.applyAndDot(preconditioned, next);
            addLanczosRow(beta, alpha);
            kernels.add(-beta, previous, next);
            boolean invariant = kernels.addAndNorm(-alpha, current, next) == 0;
            form = preconditioner.applyAndDot(next, nextPreconditioned);
            if (!invariant && !isPositive(form)) {
                return breakdown(form, Outcome.INDEFINITE_PRECONDITIONER);
            }
            beta = Math.sqrt(form);

            // One more column (epsilon, delta, gamma) of the tridiagonal matrix's QR factorization.
            double delta = cosine * pendingDelta + sine * alpha;
            double unrotated = sine * pendingDelta - cosine * alpha;
            double gamma = Math.hypot(unrotated, beta);
            largestGamma = Math.max(largestGamma, gamma);
            if (!isPositive(gamma) || gamma < SINGULAR * largestGamma) {
                return breakdown(gamma, Outcome.STAGNATION);
            }
            turn(epsilon, delta, gamma);
            epsilon = sine * beta;
            pendingDelta = -cosine * beta;
            cosine = unrotated / gamma;
            sine = beta / gamma;

            if (!Double.isFinite(cosine * phi * kernels.norm(direction))) {
                return Outcome.NOT_FINITE;
            }
            kernels.add(cosine * phi, direction, x);
            kernels.combine(-cosine * phi / gamma, next, sine * sine, residual);
            phi *= sine;
            Outcome stop = afterStep(kernels.norm(residual));
            if (stop != null) {
                return stop;
            }
            advance(beta);
        }
    }

    private void begin(double norm) {
        kernels.scale(1 / norm, residual, current);
        kernels.scale(1 / norm, preconditioned, preconditioned);
        Arrays.fill(previous, 0);
        Arrays.fill(direction, 0);
        Arrays.fill(olderDirection, 0);
    }

    /** The new direction is (z - delta w - epsilon w-) / gamma. */
    private void turn(double epsilon, double delta, double gamma) {
        double[] fresh = olderDirection;
        kernels.combine(1 / gamma, preconditioned, -epsilon / gamma, fresh);
        kernels.add(-delta / gamma, direction, fresh);
        olderDirection = direction;
        direction = fresh;
    }

    private void advance(double beta) {
        double[] spare = previous;
        previous = current;
        current = next;
        next = spare;
        kernels.scale(1 / beta, current, current);
        kernels.scale(1 / beta, nextPreconditioned, preconditioned);
    }
}
