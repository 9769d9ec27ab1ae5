package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Engine;
import dev.slackline.ipm.internal.driver.Judge;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import org.jspecify.annotations.Nullable;

/** Judges the interior iterates of an LCP, and tries to finish on the active set once that has settled. */
final class LcpJudge implements Judge<Engine> {
    /** The active set has settled when a step moves no more than this share of the variables. */
    private static final double SETTLED_SHARE = 0.05;

    /** It is trusted only after mu has fallen this far, and after a failure, as far again. */
    private static final double FIRST_TRY = 1e-3;

    private static final double NEXT_TRY = 1e-2;

    private static final int FINISHING_STEPS = 20;

    /** An iterate that has grown by this factor may be running along a proof that there is no solution. */
    private static final double DIVERGENCE = 1e4;

    private final LcpFindings findings;
    private final @Nullable ActiveSet finisher;
    private final Session session;
    private double error;
    private double muForNextTry;
    private double firstSize;

    LcpJudge(LcpFindings findings, @Nullable ActiveSet finisher, Session session) {
        this.findings = findings;
        this.finisher = finisher;
        this.session = session;
    }

    @Override
    public @Nullable Status assess(Engine engine) {
        Iterate iterate = engine.iterate;
        error = findings.offer(iterate.x);
        if (engine.progress.iteration() == 0) {
            muForNextTry = FIRST_TRY * iterate.mu();
            firstSize = Vectors.maxAbs(iterate.x) + Vectors.maxAbs(iterate.s);
        } else if (finisher != null) {
            finish(finisher, engine);
        }
        if (findings.isSolved()) {
            return Status.OPTIMAL;
        }
        boolean diverges =
                Vectors.maxAbs(iterate.x) > DIVERGENCE * firstSize && !Operators.isMatrixFree(iterate.form.h());
        return diverges && findings.feasibility().offerDualRay(iterate.x, false) ? Status.INFEASIBLE : null;
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double objective(double value) {
        return Double.NaN;
    }

    private void finish(ActiveSet activeSet, Engine engine) {
        Iterate iterate = engine.iterate;
        int changes = activeSet.guessFrom(iterate, engine.stepper.direction());
        boolean settled = changes <= SETTLED_SHARE * iterate.x.length && iterate.mu() <= muForNextTry;
        if (settled || findings.isSolved()) {
            session.notice("finishing on the active set");
            muForNextTry = NEXT_TRY * iterate.mu();
            activeSet.solve(findings.isSolved() ? 1 : FINISHING_STEPS);
        }
    }
}
