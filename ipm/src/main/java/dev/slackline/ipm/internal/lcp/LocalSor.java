package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Projected SOR for a diagonally dominant M, as an implicit time step has. Each row has the relaxation that would be best if all
 * were like it (Ehrlich, "An ad hoc SOR method"), so the soft parts settle at once. A chunk of rows is swept only while something
 * that it reads still moves.
 */
final class LocalSor {
    private static final int CHUNK = 32;

    /** A row gains about a digit in this many sweeps, over its distance of the relaxation from 2. */
    private static final double SWEEPS_PER_DIGIT = 2.3;

    /** Beyond so many sweeps for a digit, as the mean of the rows, a multigrid cycle or a factor is cheaper. */
    private static final double MOST_MEAN_SWEEPS = 25;

    /** A solve gives up after the sweeps that its slowest row needs for so many digits. */
    private static final double MOST_DIGITS = 30;

    // Stretches that are not neighbours run side by side, if each is this long and longer than the band is wide.
    private static final int STRETCHES = 16;
    private static final int SHORTEST_STRETCH = 512;

    private final BoundedForm form;
    private final CsrMatrix m;
    private final double[] factors;

    // Each row from its diagonal on, and then its left part, so that little of its sum waits for the row before.
    private final int[] columns;
    private final double[] values;

    private final double slowestRow;

    /** The chunks that each chunk reads. */
    private final CsrMatrix sources;

    private final int chunksPerStretch;
    private final int stretches;

    /** The sweep in which each chunk last moved by more than is allowed. */
    private final int[] movedIn;

    private final IntConsumer sweepStretch = this::sweepStretch;
    private int parity;
    private double[] x = {};
    private double[] scales = {};
    private double share;
    private int sweep;

    private LocalSor(BoundedForm form, CsrMatrix m, double[] relaxations) {
        this.form = form;
        this.m = m;
        factors = Vectors.of(m.rows(), i -> relaxations[i] / m.get(i, i));
        slowestRow = SWEEPS_PER_DIGIT / (2 - Vectors.maxAbs(relaxations));
        columns = new int[m.nonzeros()];
        values = new double[m.nonzeros()];
        for (int i = 0; i < m.rows(); i++) {
            int source = RowSubsets.entry(m, i, i);
            for (int k = m.rowStart(i); k < m.rowEnd(i); k++) {
                columns[k] = m.column(source);
                values[k] = m.value(source);
                source = source + 1 < m.rowEnd(i) ? source + 1 : m.rowStart(i);
            }
        }
        sources = sourcesOf(m);
        int band = IntStream.range(0, sources.rows())
                .map(c -> Math.max(c - sources.column(sources.rowStart(c)), sources.column(sources.rowEnd(c) - 1) - c))
                .max()
                .orElse(0);
        chunksPerStretch = Math.max(Math.max(band, SHORTEST_STRETCH / CHUNK), sources.rows() / STRETCHES + 1);
        stretches = (sources.rows() + chunksPerStretch - 1) / chunksPerStretch;
        movedIn = new int[sources.rows()];
    }

    /** Returns the sweeps for a form's present M, or null if they would not pay. */
    static @Nullable LocalSor of(BoundedForm form) {
        if (!(form.h() instanceof CsrMatrix m) || m.rows() < SHORTEST_STRETCH) {
            return null;
        }
        double[] relaxations = Vectors.of(m.rows(), i -> relaxationOf(m, i));
        double meanSweeps = Arrays.stream(relaxations)
                .map(omega -> SWEEPS_PER_DIGIT / (2 - omega))
                .average()
                .orElse(0);
        return meanSweeps <= MOST_MEAN_SWEEPS ? new LocalSor(form, m, relaxations) : null;
    }

    /** Sweeps until no row has a natural residual above a share of its scale. Returns false if that takes too long. */
    boolean settle(double[] point, double[] rowScales, double allowedShare) {
        x = point;
        scales = rowScales;
        share = allowedShare;
        Arrays.fill(movedIn, 0);
        for (sweep = 1; sweep <= MOST_DIGITS * slowestRow; sweep++) {
            form.workers.checkStop();
            for (parity = 0; parity < 2; parity++) {
                form.workers.runTasks((stretches + 1 - parity) / 2, sweepStretch);
            }
            if (!anyMoved()) {
                return true;
            }
        }
        return false;
    }

    /** Young's optimum for the row's own Jacobi rate. It is 2 or NaN for a row that is not strictly dominant. */
    private static double relaxationOf(CsrMatrix m, int row) {
        double sum = 0;
        for (int k = m.rowStart(row); k < m.rowEnd(row); k++) {
            sum += m.column(k) == row ? 0 : Math.abs(m.value(k));
        }
        double rate = sum / Math.max(0, m.get(row, row));
        return 2 / (1 + Math.sqrt(1 - rate * rate));
    }

    private static CsrMatrix sourcesOf(CsrMatrix m) {
        int chunks = (m.rows() + CHUNK - 1) / CHUNK;
        RowBuilder read = new RowBuilder(chunks, 0);
        int[] lastReader = Vectors.filledInts(chunks, -1);
        for (int chunk = 0; chunk < chunks; chunk++) {
            for (int k = m.rowStart(chunk * CHUNK); k < m.rowStart(Math.min(m.rows(), (chunk + 1) * CHUNK)); k++) {
                int source = m.column(k) / CHUNK;
                if (lastReader[source] != chunk) {
                    lastReader[source] = chunk;
                    read.add(source, 1);
                }
            }
            read.endRow();
        }
        return read.build();
    }

    private boolean anyMoved() {
        for (int last : movedIn) {
            if (last == sweep) {
                return true;
            }
        }
        return false;
    }

    private void sweepStretch(int task) {
        int stretch = 2 * task + parity;
        int end = Math.min(movedIn.length, (stretch + 1) * chunksPerStretch);
        for (int chunk = stretch * chunksPerStretch; chunk < end; chunk++) {
            if (isDue(chunk) && relax(chunk * CHUNK, Math.min(x.length, (chunk + 1) * CHUNK))) {
                movedIn[chunk] = sweep;
            }
        }
    }

    private boolean isDue(int chunk) {
        for (int k = sources.rowStart(chunk); k < sources.rowEnd(chunk); k++) {
            if (movedIn[sources.column(k)] >= sweep - 1) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether a row has moved by more than is allowed. */
    private boolean relax(int from, int to) {
        double[] point = x;
        double[] lower = form.lower;
        double[] upper = form.upper;
        boolean moved = false;
        for (int i = from, k = m.rowStart(from); i < to; i++) {
            double slack = form.cost[i];
            for (int end = m.rowEnd(i); k != end; k++) {
                slack += values[k] * point[columns[k]];
            }
            double before = point[i];
            double after = before - factors[i] * slack;
            if (after < lower[i]) {
                after = lower[i];
            } else if (after > upper[i]) {
                after = upper[i];
            }
            point[i] = after;
            moved = moved || !(Math.abs(after - before) <= share * scales[i] * factors[i]);
        }
        return moved;
    }
}
