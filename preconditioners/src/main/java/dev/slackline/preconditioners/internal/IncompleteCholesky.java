package dev.slackline.preconditioners.internal;

import dev.slackline.direct.internal.plan.Assembly;
import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Parameter;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.KeyedLists;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;

/**
 * Incomplete LDL' in limited memory, after Lin and More, "Incomplete Cholesky factorizations with limited memory". Each
 * column keeps its largest entries, a few more than the matrix has there. On a breakdown the diagonal is enlarged and
 * the factorization starts again.
 */
public final class IncompleteCholesky implements SystemPreconditioner {
    public static final Parameter FILL =
            Parameter.whole("fill", 5, 0, 1_000_000, "entries that a column keeps beyond the matrix's own");

    // Lin and More's value, for a diagonal scaled to 1.
    private static final double FIRST_SHIFT = 1e-3;

    /** A pivot below this share of its diagonal entry counts as a breakdown. */
    private static final double SMALLEST_PIVOT = 1e-12;

    private final int fill;
    private final Workers workers;
    private final Assembly assembly;
    private final SparseColumns factor = new SparseColumns();
    private final double[] pivots;

    /** One over the square root of the diagonal: entries are compared, and stored, with the diagonal scaled to 1. */
    private final double[] scales;

    private final WorkRow column;

    /** Each finished column waits in the list of the row of its next unused entry. */
    private final KeyedLists waiting;

    private final int[] nextEntry;
    private double shift;
    private double work;

    public IncompleteCholesky(SystemMatrix matrix, Arguments arguments) {
        fill = (int) arguments.get(FILL);
        int n = matrix.rows();
        workers = matrix.workers();
        assembly = new Assembly(SystemMatrices.terms(matrix), Assembly.Part.FULL);
        pivots = new double[n];
        scales = new double[n];
        column = new WorkRow(n);
        waiting = new KeyedLists(n, n);
        nextEntry = new int[n];
    }

    @Override
    public void update() {
        assembly.refresh();
        work = assembly.work();
        for (int i = 0; i < scales.length; i++) {
            scales[i] = Math.sqrt(Jacobi.reciprocal(assembly.values()[assembly.diagonalEntry(i)]));
        }
        shift = shift > FIRST_SHIFT ? shift / 2 : 0;
        while (!tryToFactor()) {
            shift = Math.max(FIRST_SHIFT, 2 * shift);
            if (Double.isInfinite(shift)) {
                throw new ArithmeticException("the matrix has entries that are not finite");
            }
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int j = 0; j < z.length; j++) {
            z[j] = scales[j] * r[j];
        }
        for (int j = 0; j < z.length; j++) {
            factor.addTo(j, -z[j], z);
        }
        for (int j = z.length - 1; j >= 0; j--) {
            z[j] = z[j] / pivots[j] - factor.dot(j, z);
        }
        for (int j = 0; j < z.length; j++) {
            z[j] *= scales[j];
        }
    }

    @Override
    public long nonzeros() {
        return (long) factor.entries() + pivots.length;
    }

    @Override
    public double applyWork() {
        return 4.0 * (factor.entries() + pivots.length);
    }

    @Override
    public double updateWork() {
        return work;
    }

    private boolean tryToFactor() {
        factor.clear();
        waiting.clear();
        Arrays.fill(pivots, 1 + shift);
        SparsePattern pattern = assembly.pattern();
        for (int j = 0; j < pivots.length; j++) {
            if (j % 1024 == 0) {
                workers.checkStop();
            }
            if (!(pivots[j] > SMALLEST_PIVOT)) {
                return false;
            }
            column.clear();
            for (int k = assembly.diagonalEntry(j) + 1; k < pattern.end(j); k++) {
                column.add(pattern.index(k), scales[j] * assembly.values()[k] * scales[pattern.index(k)]);
            }
            int allowed = column.size() + fill;
            subtractEarlierColumns(j);
            work += 20.0 * column.size();
            column.keepLargest(allowed);
            store(j);
        }
        return true;
    }

    private void subtractEarlierColumns(int j) {
        for (int earlier = waiting.first(j); earlier != KeyedLists.NONE; earlier = waiting.first(j)) {
            int entry = nextEntry[earlier];
            double multiplier = factor.value(entry) * pivots[earlier];
            for (int k = entry + 1; k < factor.end(earlier); k++) {
                column.add(factor.index(k), -multiplier * factor.value(k));
            }
            work += 10 + 3.0 * (factor.end(earlier) - entry);
            queue(earlier, entry + 1);
        }
    }

    private void store(int j) {
        for (int k = 0; k < column.size(); k++) {
            int i = column.index(k);
            double entry = column.get(i) / pivots[j];
            factor.add(i, entry);
            pivots[i] -= entry * column.get(i);
        }
        factor.endColumn();
        queue(j, factor.start(j));
    }

    private void queue(int j, int entry) {
        nextEntry[j] = entry;
        if (entry < factor.end(j)) {
            waiting.put(j, factor.index(entry));
        } else {
            waiting.remove(j);
        }
    }
}
