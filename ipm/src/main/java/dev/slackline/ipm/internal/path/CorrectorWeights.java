package dev.slackline.ipm.internal.path;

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
        return best(0);
    }

    double dual() {
        return best(WEIGHTS);
    }

    private double best(int firstSlot) {
        int best = 0;
        double toBeat = 0;
        for (int k = 0; k < WEIGHTS; k++) {
            double step = steps.atLeast(firstSlot + k, firstSlot + k, 1);
            if (step > toBeat) {
                best = k;
                toBeat = LEAST_GAIN * step;
            }
        }
        return weight(best);
    }

    private static double weight(int number) {
        return 1 - (double) number / WEIGHTS;
    }

    private double measureChunk(int from, int to) {
        int first = iterate.pairs.first[from];
        int end = iterate.pairs.first[to];
        for (int slot = 0; slot < 2 * WEIGHTS; slot++) {
            steps.set(from, slot, 1);
        }
        measureSide(iterate.s, before.ds, after.ds, first, end, from, 0);
        measureSide(iterate.z, before.dz, after.dz, first, end, from, WEIGHTS);
        return 0;
    }

    /** A pair that neither direction stops within the longest step so far stops no mixture of them. */
    private void measureSide(
            double[] values, double[] plain, double[] corrected, int first, int end, int chunk, int firstSlot) {
        double longest = 1;
        for (int k = first; k < end; k++) {
            if (values[k] + longest * plain[k] < 0 || values[k] + longest * corrected[k] < 0) {
                longest = shortenSteps(values[k], plain[k], corrected[k], chunk, firstSlot);
            }
        }
    }

    /** Returns the longest step that is left. */
    private double shortenSteps(double value, double plain, double corrected, int chunk, int firstSlot) {
        double longest = 0;
        for (int k = 0; k < WEIGHTS; k++) {
            double change = plain + weight(k) * (corrected - plain);
            double step = steps.get(chunk, firstSlot + k);
            if (value + step * change < 0) {
                step = -value / change;
                steps.set(chunk, firstSlot + k, step);
            }
            longest = step > longest ? step : longest;
        }
        return longest;
    }
}
