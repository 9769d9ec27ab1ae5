package dev.slackline.ipm.internal.cone;

import dev.slackline.ipm.internal.form.ChunkResults;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.sparse.Workers;

/**
 * Finds the share of a corrector that allows the longest step, after Colombo and Gondzio, "Further development of multiple
 * centrality correctors for interior point methods". A corrector is made for a step that may be far too long.
 */
final class CorrectorWeights {
    /** So many weights are tried, from 1 down in equal steps. */
    private static final int WEIGHTS = 5;

    /** A lighter corrector centres less, so it must lengthen the step by this factor. */
    private static final double LEAST_GAIN = 1.05;

    private final Iterate iterate;
    private final ChunkResults steps;
    private final Workers.RangeSum measureChunk = this::measureChunk;
    private Direction before;
    private Direction after;

    CorrectorWeights(Iterate iterate, Direction any) {
        this.iterate = iterate;
        steps = new ChunkResults(iterate.x.length, 2 * WEIGHTS);
        before = any;
        after = any;
    }

    /** Finds the steps between a direction and its corrected version. */
    void measure(Direction uncorrected, Direction corrected) {
        before = uncorrected;
        after = corrected;
        iterate.form.workers.sum(iterate.x.length, ChunkResults.GRAIN, measureChunk);
    }

    double primal() {
        return best(0, 0);
    }

    double dual() {
        return best(WEIGHTS, WEIGHTS);
    }

    /** Returns the best weight where both steps must be equal. */
    double common() {
        return best(0, WEIGHTS);
    }

    private double best(int oneSide, int otherSide) {
        int best = 0;
        double toBeat = 0;
        for (int k = 0; k < WEIGHTS; k++) {
            double step = Math.min(stepAt(oneSide + k), stepAt(otherSide + k));
            if (step > toBeat) {
                best = k;
                toBeat = LEAST_GAIN * step;
            }
        }
        return weight(best);
    }

    private double stepAt(int slot) {
        return steps.atLeast(slot, slot, 1);
    }

    private static double weight(int number) {
        return 1 - (double) number / WEIGHTS;
    }

    private double measureChunk(int from, int to) {
        int first = iterate.pairs.first[from];
        int end = iterate.pairs.first[to];
        for (int k = 0; k < WEIGHTS; k++) {
            steps.set(from, k, longestStep(iterate.s, before.ds, after.ds, weight(k), first, end));
            steps.set(from, WEIGHTS + k, longestStep(iterate.z, before.dz, after.dz, weight(k), first, end));
        }
        return 0;
    }

    private static double longestStep(
            double[] values, double[] plain, double[] corrected, double weight, int first, int end) {
        double step = 1;
        for (int k = first; k < end; k++) {
            double change = plain[k] + weight * (corrected[k] - plain[k]);
            if (values[k] + step * change < 0) {
                step = -values[k] / change;
            }
        }
        return step;
    }
}
