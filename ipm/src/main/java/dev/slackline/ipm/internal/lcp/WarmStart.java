package dev.slackline.ipm.internal.lcp;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The steps from a point near an LCP's answer: a prediction from the answers before, sweeps where they pay, and active-set steps. */
final class WarmStart {
    /** About the iterations of a cold interior run, which is the alternative. */
    private static final int ACTIVE_SET_STEPS = 15;

    // Sweeps end at this multiple of the tolerance, which the last of them usually takes the error below. A failed
    // check lowers
    // it, and it then recovers.
    private static final double LARGEST_SHARE = 2;
    private static final double LEAST_SHARE = 1e-3;
    private static final double TIGHTENING = 0.5;
    private static final double RECOVERY = 1.03;

    private final LcpVerifier verifier;
    private final Termination<double[]> termination;
    private final Session session;
    private final Supplier<ActiveSet> activeSet;
    private final BoundedForm form;
    private final Extrapolation extrapolation;
    private final double[] x;
    private @Nullable LocalSor sweeps;
    private boolean knowsMatrix;
    private double share = LARGEST_SHARE;

    WarmStart(LcpVerifier verifier, Termination<double[]> termination, Supplier<ActiveSet> activeSet, Session session) {
        this.verifier = verifier;
        this.termination = termination;
        this.activeSet = activeSet;
        this.session = session;
        form = verifier.form;
        extrapolation = new Extrapolation(form.columns);
        x = new double[form.columns];
    }

    void reload() {
        knowsMatrix = false;
    }

    /** Tells whether the problem has been solved. */
    boolean solve(Solution start) {
        for (int j = 0; j < x.length; j++) {
            x[j] = start.x(j);
        }
        boolean isPredicted = session.leavesStepsOpen() && extrapolation.predict(form.cost, x);

        if (hasSweeps() && ((!isPredicted && passes()) || sweep())) {
            return true;
        }
        activeSet.get().guessFrom(x);
        return activeSet.get().solve(ACTIVE_SET_STEPS);
    }

    /** Tries the first of a sequence by sweeps, which may save its only set-up of a Newton solver. */
    boolean sweepFromOrigin() {
        Vectors.copy(verifier.origin(), x);
        return hasSweeps() && (passes() || sweep());
    }

    void remember(double[] answer) {
        extrapolation.remember(form.cost, answer);
    }

    private boolean hasSweeps() {
        if (!knowsMatrix && session.leavesStepsOpen()) {
            sweeps = LocalSor.of(form);
            knowsMatrix = true;
        }
        return sweeps != null && session.hasIterationsLeft();
    }

    /** After a failure the sweeps are given up, and x is the best point so far. */
    private boolean sweep() {
        LocalSor sor = requireNonNull(sweeps);
        share = Math.min(LARGEST_SHARE, RECOVERY * share);
        while (share > LEAST_SHARE && sor.settle(x, verifier.lastScales(), share * termination.tolerance())) {
            if (passes()) {
                session.countIteration();
                session.reportStep(termination.bestError(), 1, 0, "sweeps");
                return true;
            }
            share *= TIGHTENING;
        }
        session.notice("projected sweeps do not settle on this matrix");
        sweeps = null;
        share = LARGEST_SHARE;
        Vectors.copy(termination.best(), x);
        return false;
    }

    private boolean passes() {
        return termination.offer(x) <= termination.tolerance();
    }
}
