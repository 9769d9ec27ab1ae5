package dev.slackline.ipm.internal.step;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.sparse.internal.Vectors;

/** The primal and dual step lengths of the default method. They are equal unless H = 0, since H ties x to the duals. */
final class StepLengths {
    /** A step goes at least this share of the way to the boundary, and at most the next. */
    private static final double LEAST_SHARE = 0.9;

    private static final double GREATEST_SHARE = 1 - 1e-6;

    /** The blocking product is left at this share of the mean. */
    private static final double BLOCKER_SHARE = 0.1;

    private final Iterate iterate;
    private double primal;
    private double dual;

    StepLengths(Iterate iterate) {
        this.iterate = iterate;
    }

    double primal() {
        return primal;
    }

    double dual() {
        return dual;
    }

    void setBoth(double step) {
        primal = step;
        dual = step;
    }

    /** Goes all the way to the boundary, or to 1. */
    void reachBoundary(Direction direction) {
        set(direction.primalLimit(), direction.dualLimit());
    }

    /** Mehrotra's rule: stop short of the boundary just so far that the blocking product stays comparable to the mean. */
    void chooseAlong(Direction direction) {
        reachBoundary(direction);
        double wanted = BLOCKER_SHARE * direction.gapAfter(primal, dual) / Math.max(1, iterate.pairs.count);
        int p = direction.primalBlocker();
        int d = direction.dualBlocker();
        double primalShare = p < 0 ? 1 : share(wanted, iterate.s[p], iterate.z[p] + dual * direction.dz[p]);
        double dualShare = d < 0 ? 1 : share(wanted, iterate.z[d], iterate.s[d] + primal * direction.ds[d]);
        set(primalShare * direction.primalLimit(), dualShare * direction.dualLimit());
    }

    private static double share(double wantedProduct, double value, double partner) {
        return partner > 0
                ? Vectors.clamp(1 - wantedProduct / (value * partner), LEAST_SHARE, GREATEST_SHARE)
                : LEAST_SHARE;
    }

    private void set(double primalStep, double dualStep) {
        primal = Math.min(1, primalStep);
        dual = Math.min(1, dualStep);
        if (!iterate.form.isLinear()) {
            setBoth(Math.min(primal, dual));
        }
    }
}
