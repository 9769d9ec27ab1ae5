package dev.slackline.direct.internal.ldl;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Backoff;
import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;

/**
 * A left-looking supernodal LDL' factorization of a quasi-definite matrix, one whose pivots have signs known in
 * advance under any ordering (Vanderbei).
 *
 * <p>A pivot that rounding has ruined is replaced, so the factor may belong to a nearby matrix; its caller's
 * refinement makes up the difference. Each panel takes its updates in a fixed order, so the threads do not affect the bits.
 */
public final class SparseLdl {
    private static final Loops LOOPS = Loops.FASTEST;

    private final LdlAnalysis analysis;
    private final Workers workers;
    private final PanelSchedule schedule;
    private final PanelFactorizer[] factorizers;
    private final double[] factor;
    private final double[] pivots;
    private final double[] permuted;

    /** For each panel, the number of the last factorization that has finished it. */
    private final AtomicIntegerArray finishedIn;

    private final AtomicInteger nextJob = new AtomicInteger();
    private final IntConsumer takeJobs = this::takeJobs;
    private volatile boolean abandoned;
    private int round;
    private double[] matrixValues = {};

    /** Prepares for matrices whose first {@code negativePivots} rows have negative pivots, and the rest positive. */
    public SparseLdl(LdlAnalysis analysis, int negativePivots, Workers workers) {
        this.analysis = analysis;
        this.workers = workers;
        schedule = new PanelSchedule(analysis);
        // The dense kernel reads whole tiles, which may reach past the last panel.
        factor = new double
                [IntList.arrayLength(analysis.storedEntries() + (long) Loops.TILE_ROWS * Supernodes.WIDEST_PANEL)];
        pivots = new double[analysis.size()];
        permuted = new double[analysis.size()];
        finishedIn = new AtomicIntegerArray(analysis.panels());
        factorizers = new PanelFactorizer[Math.min(workers.threads(), schedule.jobs)];
        Arrays.setAll(factorizers, thread -> new PanelFactorizer(analysis, factor, pivots, negativePivots));
    }

    /** Factors the matrix with these values, one for each entry of the analysed pattern. */
    public void factor(double[] values) {
        matrixValues = values;
        round++;
        abandoned = false;
        nextJob.set(0);
        for (PanelFactorizer factorizer : factorizers) {
            factorizer.replacedPivots = 0;
        }
        workers.runTasks(factorizers.length, takeJobs);
    }

    /** Returns how many pivots the last factorization replaced. */
    public int replacedPivots() {
        int count = 0;
        for (PanelFactorizer factorizer : factorizers) {
            count += factorizer.replacedPivots;
        }
        return count;
    }

    /** Sets x to the solution of LDL'x = b. They may be the same array. */
    public void solve(double[] b, double[] x) {
        int[] order = analysis.order;
        for (int j = 0; j < order.length; j++) {
            permuted[j] = b[order[j]];
        }
        for (int panel = 0; panel < analysis.panels(); panel++) {
            forward(panel);
        }
        for (int j = 0; j < order.length; j++) {
            permuted[j] /= pivots[j];
        }
        for (int panel = analysis.panels() - 1; panel >= 0; panel--) {
            backward(panel);
        }
        for (int j = 0; j < order.length; j++) {
            x[order[j]] = permuted[j];
        }
    }

    private void takeJobs(int thread) {
        boolean completed = false;
        try {
            Buckets panels = schedule.panelsByJob;
            for (int job = nextJob.getAndIncrement(); job < schedule.jobs; job = nextJob.getAndIncrement()) {
                workers.checkStop();
                for (int k = panels.start(job); k < panels.end(job); k++) {
                    if (!factorPanel(panels.item(k), factorizers[thread])) {
                        return;
                    }
                }
            }
            completed = true;
        } finally {
            if (!completed) {
                abandoned = true;
            }
        }
    }

    /** Returns false if another thread has given up a panel that this one needs. */
    private boolean factorPanel(int panel, PanelFactorizer factorizer) {
        factorizer.load(panel, matrixValues);
        Buckets updates = analysis.updatesByTarget;
        for (int k = updates.start(panel); k < updates.end(panel); k++) {
            int source = analysis.updateSources[updates.item(k)];
            for (int waits = 0; finishedIn.get(source) != round; waits++) {
                if (abandoned) {
                    return false;
                }
                Backoff.pause(waits);
            }
            factorizer.subtractUpdate(source, analysis.updateFirstRows[updates.item(k)]);
        }
        factorizer.eliminate();
        finishedIn.lazySet(panel, round);
        return true;
    }

    private void forward(int panel) {
        SparsePattern rows = analysis.rows;
        int first = analysis.panelStarts[panel];
        int width = analysis.width(panel);
        int place = analysis.offsets[panel] + width;
        int end = rows.end(panel);
        if (width == 1) {
            double known = permuted[first];
            for (int k = rows.start(panel) + 1; k < end; k++) {
                permuted[rows.index(k)] -= factor[place++] * known;
            }
            return;
        }
        for (int k = rows.start(panel) + 1, i = 1; k < end; k++, i++, place += width) {
            permuted[rows.index(k)] -= LOOPS.dot(factor, place, permuted, first, Math.min(i, width));
        }
    }

    private void backward(int panel) {
        SparsePattern rows = analysis.rows;
        int first = analysis.panelStarts[panel];
        int width = analysis.width(panel);
        int start = rows.start(panel);
        int offset = analysis.offsets[panel];
        if (width == 1) {
            double sum = 0;
            for (int i = 1; i < rows.length(panel); i++) {
                sum += factor[offset + i] * permuted[rows.index(start + i)];
            }
            permuted[first] -= sum;
            return;
        }
        int below = rows.length(panel) - (rows.length(panel) - width) / 4 * 4;
        for (int i = below; i < rows.length(panel); i += 4) {
            LOOPS.addFourRows(
                    -permuted[rows.index(start + i)],
                    -permuted[rows.index(start + i + 1)],
                    -permuted[rows.index(start + i + 2)],
                    -permuted[rows.index(start + i + 3)],
                    factor,
                    offset + i * width,
                    permuted,
                    first,
                    width);
        }
        for (int i = below - 1; i > 0; i--) {
            LOOPS.addScaled(
                    -permuted[rows.index(start + i)], factor, offset + i * width, permuted, first, Math.min(i, width));
        }
    }
}
