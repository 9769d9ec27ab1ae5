package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.engine.Engine;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.program.EmbeddedRun;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.ipm.internal.termination.Verdict;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.StandardLcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import org.jspecify.annotations.Nullable;

/**
 * Takes LCPs of one pattern from their data to a checked result, keeping its workspaces between them.
 *
 * <p>From a given point it tries the active-set method and then interior steps; then interior steps from its own start.
 * What is left unsolved may have no solution, or not be monotone, and goes to the fallbacks.
 */
public final class LcpDriver implements Driver {
    private final Session session;
    private final BoundedForm form;
    private final LcpVerifier verifier;
    private final Termination<double[]> termination;

    /** The papers' methods run as published: with no finishing step and no fallback. */
    private final boolean assisted;

    private final boolean reusable;
    private LinearOperator matrix;

    private @Nullable SparseNewtonSolver solver;
    private @Nullable ActiveSet activeSet;
    private @Nullable Engine engine;
    private @Nullable WarmStart warmStart;

    public LcpDriver(Lcp lcp, Session session, boolean reusable) {
        this.reusable = reusable;
        this.session = session;
        matrix = lcp.operator();
        form = new BoundedForm(Operators.guarded("M", matrix), CsrMatrix.zero(0, lcp.columns()), session.workers());
        verifier = new LcpVerifier(lcp, form);
        termination = new Termination<>(verifier, session.settings().tolerance(lcp));
        assisted = session.usesDefaultMethod();
    }

    @Override
    public boolean fits(Problem problem) {
        return problem instanceof Lcp lcp && (isCurrent(lcp.operator()) || canReload(lcp.operator()));
    }

    @Override
    public Result solve(Problem problem, @Nullable Solution start) {
        load((Lcp) problem, session.settings().tolerance(problem));
        Verdict<double[]> verdict = termination.verdictOf(() -> run(start), session);
        if (warmStart != null && verdict.status() == Status.OPTIMAL) {
            warmStart.remember(verdict.point());
        }
        return verifier.report(verdict, session);
    }

    @SuppressWarnings("ReferenceEquality") // Comparing values would cost a pass, and changed ones are a new object.
    private boolean isCurrent(LinearOperator other) {
        return other == matrix;
    }

    private boolean canReload(LinearOperator other) {
        return Operators.haveSamePattern(matrix, other)
                && Operators.isSymmetric(matrix) == Operators.isSymmetric(other)
                && (solver == null || solver.fits(other));
    }

    private void load(Lcp lcp, double tolerance) {
        for (int j = 0; j < form.columns; j++) {
            form.cost[j] = lcp.offset(j);
            form.lower[j] = lcp.lower(j);
            form.upper[j] = lcp.upper(j);
        }
        if (!isCurrent(lcp.operator())) {
            matrix = lcp.operator();
            form.replaceH(Operators.guarded("M", matrix));
            if (solver != null) {
                solver.reload();
            }
            if (activeSet != null) {
                activeSet.reload();
            }
            if (warmStart != null) {
                warmStart.reload();
            }
        }
        verifier.reset(lcp, assisted);
        termination.reset(tolerance);
    }

    private Status run(@Nullable Solution start) {
        if (!assisted) {
            ProblemClasses.requireMonotoneIfNeeded(matrix, session);
        }
        if (assisted
                && (start == null
                        ? reusable && warmStart().sweepFromOrigin()
                        : warmStart().solve(start))) {
            return Status.OPTIMAL;
        }
        Status ending = start == null ? Status.STALLED : iterate(start);
        ending = ending == Status.STALLED ? iterate(null) : ending;
        if (ending == Status.STALLED) {
            fallBack();
        }
        return ending == Status.STALLED && !session.hasIterationsLeft() ? Status.ITERATION_LIMIT : ending;
    }

    private Status iterate(@Nullable Solution from) {
        if (engine == null || !engine.iterate.pairs.reload()) {
            engine = new Engine(form, solver(), session);
        }
        session.workers().checkStop();
        engine.iterate.setPrecise(false);
        engine.progress.aimFor(0, termination.tolerance() * verifier.leastScale());
        if (from == null) {
            engine.stepper.start();
        } else {
            double[] x = from.x();
            termination.offer(x);
            Vectors.copy(x, engine.iterate.x);
            // A paper's method takes the given slacks too, where there are any.
            engine.stepper.startNear(assisted || Vectors.maxAbs(from.z()) == 0 ? verifier.slack : from.z());
        }
        session.workers().checkStop();
        return engine.loop(new LcpConvergence(termination, engine, assisted ? activeSet() : null, session))
                .run(termination);
    }

    private void fallBack() {
        if (assisted) {
            session.notice("the interior method has failed; trying semismooth Newton");
            SemismoothNewton newton = new SemismoothNewton(verifier, termination, session);
            newton.run(termination.best().clone());
            if (termination.claim() == null) {
                newton.run(verifier.origin());
            }
        }
        if (Operators.isMatrixFree(matrix) && !Operators.isSymmetric(matrix)) {
            return; // The rest needs M's entries or its transpose.
        }
        if (termination.claim() == null) {
            EmbeddedRun.against(verifier.lcp().feasibilityProgram(), termination, session);
        }
        boolean mayFactor = session.settings().linearSolver() != LinearSolver.ITERATIVE;
        if (assisted && isOpen() && mayFactor && !Operators.isMatrixFree(matrix)) {
            pivot();
        }

        if (assisted && isOpen() && !mayFactor) {
            session.substitute("Lemke's method was not tried, since it factors; the linear solver auto allows it");
        }
    }

    private boolean isOpen() {
        return termination.claim() == null && session.hasIterationsLeft();
    }

    private void pivot() {
        session.notice("trying Lemke's method");
        Lcp boxed = verifier.lcp();
        StandardLcp standard = new StandardLcp(boxed.operator(), boxed::offset, boxed::lower, boxed::upper);
        termination.offer(standard.restore(new Lemke(standard.matrix(), standard.offset(), session).run()));
    }

    // The set-up below can be stopped, so it waits until a solve is under way.

    private SparseNewtonSolver solver() {
        if (solver == null) {
            solver = SparseNewtonSolver.ofLcp(form, session);
            session.workers().checkStop();
        }
        return solver;
    }

    private ActiveSet activeSet() {
        if (activeSet == null) {
            activeSet = new ActiveSet(solver(), verifier, termination, session);
        }
        return activeSet;
    }

    private WarmStart warmStart() {
        if (warmStart == null) {
            warmStart = new WarmStart(verifier, termination, this::activeSet, session);
        }
        return warmStart;
    }
}
