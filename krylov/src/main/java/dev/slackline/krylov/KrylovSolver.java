package dev.slackline.krylov;

import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.Tridiagonal;
import dev.slackline.sparse.internal.matrices.VectorKernels;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Krylov method with its workspace, for systems of one size. It can be used again and again, by one thread at a
 * time, and its iterations allocate nothing.
 *
 * <p>A method's recurrence for the residual drifts from b - Ax in floating point. So whenever the recurrence claims
 * success the residual is recomputed, and the method restarts from there if the claim was false.
 */
public abstract sealed class KrylovSolver permits ConjugateGradients, Minres, Gmres {
    // A restart has to shrink the true residual by this factor to count as progress.
    private static final double PROGRESS = 0.99;
    private static final int IDLE_RESTARTS = 3;

    /** Once the recurrence has fallen this far within a cycle, it no longer describes the true residual. */
    private static final double ROUNDING_LEVEL = 1e-17;

    private static final double EIGENVALUE_PRECISION = 1e-6;

    final VectorKernels kernels;
    final double[] residual;
    private final Workers workers;
    private final DoubleList history = new DoubleList();
    private final Tridiagonal lanczos = new Tridiagonal();
    private StoppingTest test = (r, norm) -> true;
    private int limit;
    private boolean restarted;
    private double cycleStartNorm;

    KrylovSolver(int size, Workers workers) {
        this.workers = workers;
        kernels = new VectorKernels(workers);
        residual = new double[size];
    }

    /**
     * Solves Ax = b.
     *
     * @param x the starting guess on entry and the last iterate on return
     * @param iterationLimit the most steps to take
     */
    public final KrylovResult solve(
            LinearOperator a,
            Preconditioner preconditioner,
            double[] b,
            double[] x,
            StoppingTest stop,
            int iterationLimit) {
        Checks.requireSquare("the matrix", a.rows(), a.columns());
        Checks.requireLength("a column of the matrix", a.rows(), residual.length);
        Checks.requireProduct(x, residual.length, b, residual.length);
        test = stop;
        limit = iterationLimit;
        double norm = trueResidual(a, b, x);
        history.clear();
        lanczos.clear();
        restarted = false;
        history.add(norm);

        Outcome trouble = null;
        double bestNorm = norm;
        int idleRestarts = 0;
        while (Double.isFinite(norm) && !test.accepts(residual, norm)) {
            if (trouble != null) {
                return new KrylovResult(trouble, iterations(), norm);
            }
            if (iterations() >= limit) {
                return new KrylovResult(Outcome.LIMIT, iterations(), norm);
            }
            if (norm == 0 || idleRestarts == IDLE_RESTARTS) {
                return new KrylovResult(Outcome.STAGNATION, iterations(), norm);
            }
            cycleStartNorm = norm;
            Outcome claim = cycle(a, preconditioner, x);
            restarted = true;
            trouble = claim == Outcome.CONVERGED ? null : claim;
            norm = trueResidual(a, b, x);
            idleRestarts = norm < PROGRESS * bestNorm ? 0 : idleRestarts + 1;
            bestNorm = Math.min(bestNorm, norm);
        }
        return new KrylovResult(Double.isFinite(norm) ? Outcome.CONVERGED : Outcome.NOT_FINITE, iterations(), norm);
    }

    /** Makes it forget what earlier solves have taught it about the matrix. Only a deflated solver has learnt anything. */
    public void matrixChanged() {}

    /** Returns the residual's 2-norm at the start of the last solve and, by the recurrence, after each of its steps. */
    public final double[] residualHistory() {
        return history.toArray();
    }

    /** Returns what the Lanczos coefficients of the last solve show, up to its first restart. GMRES has none. */
    public final Optional<Spectrum> spectrum() {
        if (lanczos.size() == 0) {
            return Optional.empty();
        }
        return Optional.of(new Spectrum(
                lanczos.eigenvalue(0, EIGENVALUE_PRECISION),
                lanczos.eigenvalue(lanczos.size() - 1, EIGENVALUE_PRECISION)));
    }

    /** Records a row of the Lanczos matrix: its entry beside the row before, and its diagonal entry. */
    final void addLanczosRow(double coupling, double element) {
        if (!restarted && Double.isFinite(coupling + element)) {
            lanczos.add(coupling, element);
        }
    }

    /**
     * Improves x, given its true residual in {@link #residual}. Returning {@code CONVERGED} only asks for that residual
     * to be recomputed and tested.
     */
    abstract Outcome cycle(LinearOperator a, Preconditioner preconditioner, double[] x);

    /** Records a step that left {@link #residual} with the given norm, and returns the reason to stop, if any. */
    final @Nullable Outcome afterStep(double norm) {
        history.add(norm);
        if (!Double.isFinite(norm)) {
            return Outcome.NOT_FINITE;
        }
        if (test.accepts(residual, norm) || norm <= ROUNDING_LEVEL * cycleStartNorm) {
            return Outcome.CONVERGED;
        }
        if (workers.stopRequested() || Thread.currentThread().isInterrupted()) {
            return Outcome.CANCELLED;
        }
        return iterations() >= limit ? Outcome.LIMIT : null;
    }

    /** Names the failure of a quadratic form that should have been positive and finite. */
    static Outcome breakdown(double form, Outcome ifNotPositive) {
        return Double.isFinite(form) ? ifNotPositive : Outcome.NOT_FINITE;
    }

    static boolean isPositive(double form) {
        return form > 0 && form < Double.POSITIVE_INFINITY;
    }

    /** Returns the steps that the present or the last solve has taken. */
    public int iterations() {
        return Math.max(0, history.size() - 1);
    }

    private double trueResidual(LinearOperator a, double[] b, double[] x) {
        if (kernels.maxAbs(x) == 0) {
            kernels.copy(b, residual);
        } else {
            a.apply(x, residual);
            kernels.combine(1, b, -1, residual);
        }
        return kernels.norm(residual);
    }
}
