package dev.slackline.ipm.internal.newton;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.SolveTrace;
import dev.slackline.ipm.internal.newton.NewtonOutcome.Reason;
import dev.slackline.krylov.KrylovResult;
import dev.slackline.krylov.Outcome;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.preconditioners.internal.basis.BasisPreconditioner;
import dev.slackline.sparse.internal.matrices.VectorKernels;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Solves the Newton systems of a run: {@link #prepare} once for each iterate, then {@link #solve} several times. A
 * direction is accepted only on its true residual, and a direct solve is refined by the same loop as an inexact one.
 *
 * @param <S> the scaling
 * @param <R> a right-hand side, whose unknowns hold a guess on entry and the solution on return
 */
public class NewtonSolver<S, R> implements NewtonSteps<S, R> {
    /** A Krylov run that does not halve the true residual has met rounding, and another would do no better. */
    private static final double PROGRESS = 0.5;

    private final NewtonSystem<S, R> system;
    private final List<KktPolicy> policies;
    private final Session session;
    private final SolveTrace trace;
    private final VectorKernels kernels;
    private final BlockResidual view;
    private final NewtonOutcome outcome = new NewtonOutcome();
    private final StoppingTest innerRule = this::acceptsInRun;
    private KktPolicy policy;
    private Accuracy accuracy = residual -> 0;
    private int preparations;
    private int reloads;
    private int stepsSeen;

    /** Makes a solver with the settings' choice among some solvers. */
    public NewtonSolver(NewtonSystem<S, R> system, KktSolvers solvers, Session session) {
        this(
                system,
                List.of(new KktPolicy(
                        solvers,
                        session.settings().linearSolver(),
                        session.settings().preconditioner().orElse(null),
                        session)),
                session);
    }

    /** Makes a solver whose policies take turns, from one iterate to the next. */
    public NewtonSolver(NewtonSystem<S, R> system, List<KktPolicy> policies, Session session) {
        this.system = system;
        this.policies = policies;
        this.session = session;
        policy = policies.get(policies.size() - 1);
        trace = session.trace();
        kernels = new VectorKernels(session.workers());
        view = new BlockResidual(policy.solver().formulation(), system.geometry());
    }

    @Override
    public final void prepare(S scaling) {
        session.workers().checkStop();
        system.setScaling(scaling);
        policy = policies.get(Math.floorMod(preparations++, policies.size()));
        policy.beginIterate();
    }

    /** Takes in a matrix that is nearly the last, and keeps the factor or preconditioner of that. */
    public final void prepareLazily(S scaling) {
        system.setScaling(scaling);
        policy.solver().krylov().matrixChanged();
    }

    /** Returns a number that changes whenever the factor or preconditioner is brought up to date, or falls out of it. */
    public final int version() {
        return preparations + reloads;
    }

    /** Iterates until the true residual is accepted, with ever stronger solvers if need be. */
    @Override
    public final NewtonOutcome solve(R rightHandSide, Accuracy wanted) {
        begin(rightHandSide, wanted);
        do {
            policy.countWork(refine(policy.workLimit()));
        } while (!outcome.isAccepted() && policy.escalate(outcome.reason));
        system.complete(policy.solver(), accuracy, outcome.isAccepted());
        return finish();
    }

    /** Solves a system that may have no solution: in so many Krylov steps, and with no change of solver on a miss. */
    public final NewtonOutcome solveWithin(int steps, R rightHandSide, Accuracy wanted) {
        begin(rightHandSide, wanted);
        refine((steps + 1) * policy.solver().stepWork());
        return finish();
    }

    @Override
    public final double preparationWork() {
        return policy.solver().preconditioner().updateWork();
    }

    @Override
    public final boolean isDirect() {
        return policy.solver().direct();
    }

    public final Outlook outlook() {
        return policy.outlook();
    }

    /** Returns an LP's basis preconditioner, if that is in use. It can move a primal error into the complementarity row. */
    public final @Nullable BasisPreconditioner basis() {
        return policy.solver().shiftingBasis();
    }

    @Override
    public final String description() {
        return policy.solver().id();
    }

    /** Returns what the last solve has left of its right-hand side, in the rows of its formulation. */
    public final double[] residual() {
        return policy.solver().formulation().residual;
    }

    /** Prepares a solver that has been used for another run. */
    public final void beginRun() {
        policies.forEach(KktPolicy::beginRun);
    }

    /** Follows the system to new values on the old patterns. */
    protected final void reloadSolvers() {
        reloads++;
        system.geometry().reset();
        policies.forEach(KktPolicy::reload);
    }

    private void begin(R rightHandSide, Accuracy wanted) {
        system.setRightHandSide(rightHandSide);
        accuracy = wanted;
        outcome.work = 0;
    }

    /** Corrects the unknowns with the present solver until they are accepted or it gives up. Returns the work. */
    private double refine(double workLimit) {
        long start = trace.now();
        KktSolver solver = policy.solver();
        Formulation formulation = solver.formulation();
        Preconditioner preconditioner = trace.timed(solver.applied());
        double[] residual = formulation.residual;
        double[] correction = formulation.correction;
        double work = solver.stepWork();
        view.beginSolve(formulation);
        formulation.begin();
        if (solver.direct()) {
            preconditioner.apply(residual, correction);
            // A factor that has broken down must not spoil the guess from which a stronger one starts.
            if (Double.isFinite(kernels.maxAbs(correction))) {
                formulation.correct(correction);
            }
        }
        double before = Double.POSITIVE_INFINITY;
        boolean ranOut = false;
        for (double norm = kernels.norm(residual); !isOver(norm, before, ranOut); norm = kernels.norm(residual)) {
            before = norm;
            int steps = solver.direct()
                    ? formulation.refinementSteps()
                    : (int) Math.max(1, (workLimit - work) / solver.stepWork());
            Arrays.fill(correction, 0);
            stepsSeen = 0;
            KrylovResult run = solver.krylov()
                    .solve(formulation.operator(), preconditioner, residual, correction, innerRule, steps);
            view.endPreviews();
            count(solver, run, start);
            work += (run.iterations() + 1) * solver.stepWork();
            ranOut = run.outcome() == Outcome.LIMIT && !solver.direct();
            if (solver.direct() && !run.converged() && run.residualNorm() < formulation.removableRise() * norm) {
                formulation.correct(correction);
                preconditioner.apply(residual, correction);
                formulation.correct(correction);
            } else if (run.residualNorm() < norm || run.converged() || ranOut) {
                // Conjugate gradients may raise the residual while they lower the error, so an unfinished run is kept.
                formulation.correct(correction);
            }
        }
        trace.solvedSince(start);
        session.countFactorNonzeros(system.geometry().nonzeros());
        outcome.work += work;
        return work;
    }

    /** Tests the true residual, and if refinement ends here, records why. */
    private boolean isOver(double norm, double normBefore, boolean ranOut) {
        if (accepts(policy.solver().formulation().residual, norm)) {
            outcome.reason = Reason.ACCEPTED;
        } else if (ranOut) {
            outcome.reason = Reason.WORK_LIMIT;
        } else if (norm < PROGRESS * normBefore) {
            return false;
        } else {
            outcome.reason = Double.isFinite(norm) ? Reason.STAGNATION : Reason.NOT_FINITE;
        }
        return true;
    }

    /** A Krylov method also asks before its first step, and again about the true residual of its last. */
    private boolean acceptsInRun(double[] residual, double norm) {
        int steps = policy.solver().krylov().iterations();
        if (steps > stepsSeen) {
            stepsSeen = steps;
            view.countStep();
        }
        return accepts(residual, norm);
    }

    private boolean accepts(double[] residual, double norm) {
        outcome.excess = accuracy.excess(view.showing(residual, norm));
        if (outcome.excess <= 1) {
            return true;
        }
        BasisPreconditioner basis = policy.solver().shiftingBasis();
        double allowed = basis == null ? 0 : accuracy.allowedShift();
        // The exact figure costs a solve with the basis, so the one from the step before must pass first.
        return basis != null
                && allowed > 0
                && basis.lastScaledResidual() <= allowed
                && basis.scaledResidual(residual) <= allowed;
    }

    /** Counts a Krylov run. If that was stopped, the solve is reported as far as it got. */
    private void count(KktSolver solver, KrylovResult run, long start) {
        if (!solver.direct()) {
            session.countKrylovIterations(run.iterations());
            trace.read(solver.krylov());
        }
        if (session.workers().stopRequested()) {
            trace.solvedSince(start);
            double[] residual = solver.formulation().residual;
            outcome.reason = Reason.WORK_LIMIT;
            outcome.excess = accuracy.excess(view.showing(residual, kernels.norm(residual)));
            finish();
            throw new CancellationException("the solve was stopped");
        }
    }

    private NewtonOutcome finish() {
        if (trace.isOn()) {
            KktSolver solver = policy.solver();
            double reached = kernels.norm(solver.formulation().residual);
            trace.countWork(0, outcome.work);
            trace.finish(solver.id(), outcome.isAccepted(), reached / outcome.excess, reached, solver.preconditioner());
        }
        return outcome;
    }
}
