package dev.slackline.ipm.internal.path;

import dev.slackline.ipm.internal.form.ChunkResults;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;

/** Finds how far a direction can be followed in the orthant, and how far the default method follows it. */
public final class RatioTest {
    private static final int PRIMAL_LIMIT = 0;
    private static final int DUAL_LIMIT = 2;
    private static final int PRIMAL_SLOPE = 4;
    private static final int DUAL_SLOPE = 5;
    private static final int CURVATURE = 6;

    /** No step is longer than 1, so a boundary beyond this is as good as none. */
    private static final double FAR = 1e3;

    // Mehrotra's rule leaves the blocking product at a tenth of the mean. It goes at least 90% of the way to the
    // boundary, and never so near that the slack would be all rounding.
    public static final double BLOCKER_SHARE = 0.1;
    private static final double LEAST_SHARE = 0.9;
    private static final double GREATEST_SHARE = 1 - 1e-6;

    private final Iterate iterate;
    private final ChunkResults totals;

    RatioTest(Iterate iterate) {
        this.iterate = iterate;
        totals = new ChunkResults(iterate.x.length, CURVATURE + 1);
    }

    /** Measures the pairs of one chunk of columns. */
    void measureChunk(Direction direction, int fromColumn, int toColumn) {
        int first = iterate.pairs.first[fromColumn];
        int end = iterate.pairs.first[toColumn];
        findBoundary(iterate.s, direction.ds, first, end, fromColumn, PRIMAL_LIMIT);
        findBoundary(iterate.z, direction.dz, first, end, fromColumn, DUAL_LIMIT);
        totals.set(fromColumn, PRIMAL_SLOPE, Loops.FASTEST.dot(direction.ds, iterate.z, first, end));
        totals.set(fromColumn, DUAL_SLOPE, Loops.FASTEST.dot(iterate.s, direction.dz, first, end));
        totals.set(fromColumn, CURVATURE, Loops.FASTEST.dot(direction.ds, direction.dz, first, end));
    }

    /** Gives a direction the figures of all its chunks. */
    void collect(Direction direction) {
        direction.primalLimit = totals.atLeast(PRIMAL_LIMIT, PRIMAL_LIMIT, FAR);
        direction.dualLimit = totals.atLeast(DUAL_LIMIT, DUAL_LIMIT, FAR);
        direction.primalBlocker = (int) totals.atLeast(PRIMAL_LIMIT, PRIMAL_LIMIT + 1, -1);
        direction.dualBlocker = (int) totals.atLeast(DUAL_LIMIT, DUAL_LIMIT + 1, -1);
        direction.primalSlope = totals.sum(PRIMAL_SLOPE);
        direction.dualSlope = totals.sum(DUAL_SLOPE);
        direction.curvature = totals.sum(CURVATURE);
    }

    void chooseSteps(Direction direction, StepLengths steps) {
        steps.set(direction.primalLimit, direction.dualLimit);
        double primal = steps.primal();
        double dual = steps.dual();
        double wanted = BLOCKER_SHARE * direction.gapAfter(iterate.gap(), primal, dual) / Math.max(1, iterate.order());
        int p = direction.primalBlocker;
        int d = direction.dualBlocker;
        double primalShare = p < 0 ? 1 : share(wanted, iterate.s[p], iterate.z[p] + dual * direction.dz[p]);
        double dualShare = d < 0 ? 1 : share(wanted, iterate.z[d], iterate.s[d] + primal * direction.ds[d]);
        steps.set(primalShare * direction.primalLimit, dualShare * direction.dualLimit);
    }

    /** Returns the share of the way to the boundary that leaves the blocking pair with about the wanted product. */
    public static double share(double wantedProduct, double value, double partner) {
        return partner > 0
                ? Vectors.clamp(1 - wantedProduct / (value * partner), LEAST_SHARE, GREATEST_SHARE)
                : LEAST_SHARE;
    }

    /** Records the limit in a slot, and the pair that sets it in the next. */
    private void findBoundary(double[] values, double[] changes, int first, int end, int chunk, int slot) {
        double limit = FAR;
        int blocker = -1;
        for (int k = first; k < end; k++) {
            if (values[k] + limit * changes[k] < 0) {
                limit = -values[k] / changes[k];
                blocker = k;
            }
        }
        totals.set(chunk, slot, limit);
        totals.set(chunk, slot + 1, blocker);
    }
}
