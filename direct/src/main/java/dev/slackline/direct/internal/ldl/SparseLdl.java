package dev.slackline.direct.internal.ldl;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Backoff;
import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Loops;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A left-looking supernodal LDL' factorization of a quasi-definite matrix, one whose pivots have signs known in
 * advance under any ordering (Vanderbei). With a second triangle it is the L D U factorization of an unsymmetric matrix,
 * which likewise exists under any ordering if the symmetric part is positive definite (Golub and Van Loan, "Unsymmetric
 * positive definite linear systems").
 *
 * <p>A pivot that rounding has ruined is replaced, so the factor may belong to a nearby matrix; its caller's
 * refinement makes up the difference. Each panel takes its updates in a fixed order, so the threads do not affect the bits.
 */
public final class SparseLdl {
    private final LdlAnalysis analysis;
    private final Workers workers;
    private final PanelSchedule schedule;
    private final PanelFactorizer[] factorizers;
    private final TriangularSolves solves;

    /** For each panel, the number of the last factorization that has finished it. */
    private final AtomicIntegerArray finishedIn;

    private final AtomicInteger nextJob = new AtomicInteger();
    private final IntConsumer takeJobs = this::takeJobs;
    private volatile boolean abandoned;
    private int round;
    private double[] lowerValues = {};
    private double[] upperValues = {};

    /** Prepares for matrices whose first {@code negativePivots} rows have negative pivots, and the rest positive. */
    public SparseLdl(LdlAnalysis analysis, int negativePivots, Workers workers) {
        this(analysis, row -> row < negativePivots ? -1 : 1, true, workers);
    }

    /** Prepares for matrices whose rows have pivots of the given signs, where 0 stands for either. */
    public SparseLdl(LdlAnalysis analysis, IntUnaryOperator pivotSigns, boolean symmetric, Workers workers) {
        this.analysis = analysis;
        this.workers = workers;
        schedule = new PanelSchedule(analysis);
        // The dense kernel reads whole tiles, which may reach past the last panel.
        double[] lower = new double
                [IntList.arrayLength(
                        analysis.storedEntries() + (long) Loops.FASTEST.tileRows() * Supernodes.WIDEST_PANEL)];
        double[] upper = symmetric ? lower : new double[lower.length];
        double[] pivots = new double[analysis.size()];
        solves = new TriangularSolves(analysis, lower, upper, pivots, workers);
        finishedIn = new AtomicIntegerArray(analysis.panels());
        factorizers = new PanelFactorizer[Math.min(workers.threads(), schedule.jobs)];
        boolean hasBothSigns =
                symmetric && IntStream.range(0, analysis.size()).anyMatch(row -> pivotSigns.applyAsInt(row) < 0);
        for (int thread = 0; thread < factorizers.length; thread++) {
            PanelFactorizer mirror =
                    symmetric ? null : new PanelFactorizer(analysis, upper, lower, pivots, pivotSigns, false, null);
            factorizers[thread] = new PanelFactorizer(analysis, lower, upper, pivots, pivotSigns, hasBothSigns, mirror);
        }
    }

    /** Says whether the large updates of later factorizations are in single precision. The factor is stored in double. */
    public void useSinglePrecision(boolean single) {
        for (PanelFactorizer factorizer : factorizers) {
            factorizer.single = single ? new SingleUpdate() : null;
        }
    }

    /** Factors the matrix with these values, one for each entry of the analysed pattern. */
    public void factor(double[] values) {
        factor(values, values);
    }

    /** Factors an unsymmetric matrix, given for each entry the values that the ordering puts below and above the diagonal. */
    public void factor(double[] below, double[] above) {
        lowerValues = below;
        upperValues = above;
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

    /** Sets x to the solution of L D U x = b. They may be the same array. */
    public void solve(double[] b, double[] x) {
        solves.solve(b, x);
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
        factorizer.load(panel, lowerValues, upperValues);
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
}
