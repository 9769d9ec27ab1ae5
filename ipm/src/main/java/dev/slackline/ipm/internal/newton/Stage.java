package dev.slackline.ipm.internal.newton;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.SolveTrace;
import dev.slackline.krylov.KrylovResult;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.krylov.Outcome;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.preconditioners.internal.basis.BasisPreconditioner;
import dev.slackline.preconditioners.internal.factor.HeavyColumns;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.internal.matrices.VectorKernels;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One way to solve the Newton system: a formulation, a Krylov method and a preconditioner, which may be complete. */
public final class Stage {
    /** How an attempt ended. */
    public enum Ending {
        ACCEPTED,
        OUT_OF_BUDGET,
        STUCK,
        /** Never returned: it becomes a {@link CancellationException}. */
        CANCELLED
    }

    /** Each pass must shrink the true residual by this factor. */
    private static final double PROGRESS = 0.5;

    /** Vector operations of a Krylov step, for each unknown. */
    private static final double VECTOR_WORK = 3;

    public final String id;
    public final boolean complete;
    public final SystemPreconditioner preconditioner;
    private final Formulation formulation;
    private final Preconditioner applied;
    private final KrylovSolver krylov;

    private final RowGeometry geometry;
    private final Session session;
    private final SolveTrace trace;
    private final VectorKernels kernels;
    private final BlockResidual view;
    private final double[] correction;
    private final StoppingTest test = this::accepts;
    private Accuracy accuracy = residual -> 0;
    private double work;

    /** The parts that differ between stages. {@code applied} is the preconditioner as the formulation needs it. */
    public record Parts(
            Formulation formulation,
            KrylovSolver krylov,
            SystemPreconditioner preconditioner,
            Preconditioner applied) {}

    public Stage(String id, boolean complete, Parts parts, RowGeometry geometry, Session session) {
        this.id = id;
        this.complete = complete;

        this.session = session;
        this.geometry = geometry;
        formulation = parts.formulation();
        krylov = parts.krylov();
        preconditioner = parts.preconditioner();
        trace = session.trace();
        applied = trace.timed(parts.applied());
        kernels = new VectorKernels(session.workers());
        view = new BlockResidual(formulation, geometry);
        correction = new double[formulation.residual().length];
    }

    public void update() {
        long start = trace.now();
        preconditioner.update();
        trace.setUpSince(start);
        count();
    }

    /** Asks the preconditioner to get stronger, and returns whether it has. */
    boolean strengthen() {
        long start = trace.now();
        boolean stronger = preconditioner.strengthen();
        trace.setUpSince(start);
        if (stronger) {
            count();
        }
        return stronger;
    }

    private void count() {
        if (complete || (preconditioner instanceof HeavyColumns heavy && heavy.fillsCompleteFactor())) {
            session.countFactorization();
        }
        if (!complete) {
            session.countPreconditioner(id);
        }
        session.countFactorNonzeros(preconditioner.nonzeros());
    }

    /** Improves the guess (dx, dy) until it is accurate enough, spending at most about {@code budget} work. */
    public Ending solve(double[] dx, double[] dy, Accuracy wanted, double budget) {
        long start = trace.now();
        Ending ending = iterate(dx, dy, wanted, budget);
        trace.solvedSince(start);
        session.countFactorNonzeros(geometry.nonzeros());
        if (ending == Ending.CANCELLED) {
            finish(ending);
            throw new CancellationException("the solve was stopped");
        }
        return ending;
    }

    /** Ends a Newton solve with this stage's last attempt, and returns whether that was accepted. */
    public boolean finish(Ending ending) {
        if (trace.isOn()) {
            double reached = kernels.norm(formulation.residual());
            trace.finish(id, ending == Ending.ACCEPTED, reached / excess(), reached, preconditioner.nonzeros());
        }
        return ending == Ending.ACCEPTED;
    }

    private Ending iterate(double[] dx, double[] dy, Accuracy wanted, double budget) {
        accuracy = wanted;
        view.beginSolve();
        formulation.begin(dx, dy);
        double[] residual = formulation.residual();
        work = stepWork();
        if (complete) {
            applied.apply(residual, correction);
            formulation.correct(correction, dx, dy);
        }
        double before = Double.POSITIVE_INFINITY;
        Outcome outcome = Outcome.CONVERGED;
        for (double norm = kernels.norm(residual); !accepts(residual, norm); norm = kernels.norm(residual)) {
            if (outcome == Outcome.LIMIT && !complete) {
                return Ending.OUT_OF_BUDGET;
            }
            if (!(norm < PROGRESS * before)) {
                return Ending.STUCK;
            }
            before = norm;
            int limit = complete ? formulation.refinementSteps() : (int) Math.max(1, (budget - work) / stepWork());
            Arrays.fill(correction, 0);
            KrylovResult result = krylov.solve(formulation.operator(), applied, residual, correction, test, limit);
            session.countKrylovIterations(complete ? 0 : result.iterations());
            if (!complete) {
                trace.read(krylov);
            }
            if (session.workers().stopRequested()) {
                return Ending.CANCELLED;
            }
            work += (result.iterations() + 1) * stepWork();
            outcome = result.outcome();
            // Conjugate gradients may raise the residual while they lower the error, so an unfinished run is kept.
            if (result.residualNorm() < norm
                    || outcome == Outcome.CONVERGED
                    || (outcome == Outcome.LIMIT && !complete)) {
                formulation.correct(correction, dx, dy);
            }
        }
        return Ending.ACCEPTED;
    }

    /** Returns the work of the last solve. */
    public double work() {
        return work;
    }

    /** Returns the work of one Krylov step. */
    public double stepWork() {
        return formulation.productWork() + preconditioner.applyWork() + VECTOR_WORK * correction.length;
    }

    /** Returns the last true residual as a multiple of what was allowed. */
    public double excess() {
        return accuracy.excess(view.showing(formulation.residual(), kernels.norm(formulation.residual())));
    }

    /** Writes the change of dx that removes the last primal residual, or returns false if that is not allowed. */
    boolean shift(double[] change) {
        BasisPreconditioner basis = shiftingBasis();
        if (basis == null || !(basis.scaledResidual(formulation.residual()) <= accuracy.allowedShift())) {
            return false;
        }
        basis.shiftFor(formulation.residual(), change);
        return true;
    }

    @Nullable
    BasisPreconditioner shiftingBasis() {
        return hasBasisForShift() && accuracy.allowedShift() > 0 ? (BasisPreconditioner) preconditioner : null;
    }

    boolean hasBasisForShift() {
        return formulation.allowsShift() && preconditioner instanceof BasisPreconditioner;
    }

    private boolean accepts(double[] residual, double norm) {
        if (accuracy.excess(view.showing(residual, norm)) <= 1) {
            return true;
        }
        // The exact figure costs a solve with the basis, so the one from the step before must pass first.
        BasisPreconditioner basis = shiftingBasis();
        double allowed = accuracy.allowedShift();
        return basis != null && basis.lastScaledResidual() <= allowed && basis.scaledResidual(residual) <= allowed;
    }
}
