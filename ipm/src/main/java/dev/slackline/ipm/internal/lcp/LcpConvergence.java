package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.engine.Engine;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.termination.ConvergenceTest;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import org.jspecify.annotations.Nullable;

/** Tests the interior iterates of an LCP, and tries to finish on the active set once that has settled. */
final class LcpConvergence implements ConvergenceTest {
    /** The active set has settled when a step moves no more than this share of the variables. */
    private static final double SETTLED_SHARE = 0.05;

    // It is trusted only after mu has fallen this far, and after a failure, as far again.
    private static final double FIRST_TRY = 1e-3;
    private static final double NEXT_TRY = 1e-2;

    /** A good guess needs a few steps, and a poor one is left to the interior method. */
    private static final int FINISHING_STEPS = 20;

    /** An iterate that has grown by this factor may be running along a proof that there is no solution. */
    private static final double DIVERGENCE = 1e4;

    private final Termination<double[]> termination;
    private final Engine engine;
    private final @Nullable ActiveSet finisher;
    private final Session session;

    private double muForNextTry;
    private double firstSize;

    LcpConvergence(Termination<double[]> termination, Engine engine, @Nullable ActiveSet finisher, Session session) {
        this.termination = termination;
        this.engine = engine;
        this.finisher = finisher;
        this.session = session;
    }

    @Override
    public double examine() {
        Iterate iterate = engine.iterate;
        double error = termination.offer(iterate.x);
        if (engine.progress.iteration() == 0) {
            muForNextTry = FIRST_TRY * iterate.mu();
            firstSize = Vectors.maxAbs(iterate.x) + Vectors.maxAbs(iterate.s);
        } else if (finisher != null) {
            finish(finisher);
        }
        boolean diverges = termination.claim() == null && Vectors.maxAbs(iterate.x) > DIVERGENCE * firstSize;
        if (diverges && !Operators.isMatrixFree(iterate.form.h())) {
            termination.offerDualRay(iterate.x, false);
        }
        return error;
    }

    private void finish(ActiveSet activeSet) {
        boolean solved = termination.claim() == Status.OPTIMAL;
        Iterate iterate = engine.iterate;
        int changes = activeSet.guessFrom(iterate, engine.stepper.direction());
        boolean settled = changes <= SETTLED_SHARE * iterate.x.length && iterate.mu() <= muForNextTry;
        if (settled || solved) {
            session.notice("finishing on the active set");
            muForNextTry = NEXT_TRY * iterate.mu();
            activeSet.solve(solved ? 1 : FINISHING_STEPS);
            iterate.setPrecise(activeSet.neededPrecision());
        }
    }
}
