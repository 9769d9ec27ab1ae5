package dev.slackline.preconditioners.internal;

import dev.slackline.direct.internal.plan.Assembly;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;

/**
 * The rows of an {@link IncompleteLu} for one part of the {@link Subdomains}. Rows and columns are numbered by their
 * places in that order. A stretch needs only its own pivot rows, and the interface needs those of every part.
 */
final class LuPart {
    /** A smaller pivot, relative to its row, is replaced. */
    private static final double SMALLEST_PIVOT = 1e-10;

    /**
     * For each entry that a row of L may keep, this many pivot rows may add fill. On a graph with no locality each brings
     * in several more, and one row could cost as much as in a complete factor.
     */
    private static final int FILLING_ROWS = 2;

    private static final int ROWS_PER_STOP_CHECK = 1024;

    /** Entries up to {@code negligible} are dropped, and each half of a row keeps {@code fill} beyond the matrix's own. */
    record Dropping(boolean allowsFill, double negligible, int fill) {}

    double work;

    private final Assembly assembly;
    private final Subdomains order;
    private final Dropping dropping;
    private final double[] scales;
    private final int first;
    private final SparseColumns lowerRows = new SparseColumns();
    private final SparseColumns upperRows = new SparseColumns();
    private final double[] pivots;
    private final double[] row;
    private final int[] presentIn;
    private final IntHeap pending = new IntHeap();
    private final WorkRow kept;

    LuPart(Assembly assembly, Subdomains order, int part, Dropping dropping, double[] scales) {
        this.assembly = assembly;
        this.order = order;
        this.dropping = dropping;
        this.scales = scales;
        first = order.rows.start(part);
        pivots = new double[order.size(part)];
        row = new double[scales.length];
        presentIn = new int[scales.length];
        kept = new WorkRow(scales.length);
    }

    void factor(LuPart[] parts, Workers workers) {
        work = 0;
        lowerRows.clear();
        upperRows.clear();
        Arrays.fill(presentIn, -1);
        for (int i = 0; i < pivots.length; i++) {
            if (i % ROWS_PER_STOP_CHECK == 0) {
                workers.checkStop();
            }
            factorRow(first + i, parts);
        }
    }

    void solveForward(double[] r, double[] placed) {
        for (int i = 0; i < pivots.length; i++) {
            int original = order.rows.item(first + i);
            placed[first + i] = scales[original] * r[original] - lowerRows.dot(i, placed);
        }
    }

    void solveBackward(double[] placed, double[] z) {
        for (int i = pivots.length - 1; i >= 0; i--) {
            int original = order.rows.item(first + i);
            placed[first + i] = (placed[first + i] - upperRows.dot(i, placed)) / pivots[i];
            z[original] = scales[original] * placed[first + i];
        }
    }

    long nonzeros() {
        return (long) lowerRows.entries() + upperRows.entries() + pivots.length;
    }

    private void factorRow(int i, LuPart[] parts) {
        int left = loadRow(i);
        int right = assembly.pattern().length(order.rows.item(i)) - left;
        long fillingRows = dropping.allowsFill ? FILLING_ROWS * ((long) left + dropping.fill) : 0;
        int owner = 0;
        for (int j = pending.removeLeast(); j < i; j = pending.removeLeast()) {
            while (j >= order.rows.end(owner)) {
                owner++;
            }
            if (Math.abs(row[j]) > dropping.negligible) {
                LuPart part = parts[owner];
                double multiplier = row[j] / part.pivots[j - part.first];
                kept.add(j, multiplier);
                subtractRow(i, part.upperRows, j - part.first, multiplier, kept.size() <= fillingRows);
            }
        }
        store(lowerRows, left);
        pivots[i - first] = Math.abs(row[i]) > SMALLEST_PIVOT ? row[i] : 1;
        while (!pending.isEmpty()) {
            int j = pending.removeLeast();
            if (Math.abs(row[j]) > dropping.negligible) {
                kept.add(j, row[j]);
            }
        }
        store(upperRows, right);
    }

    /** Returns how many of the entries lie left of the diagonal. */
    private int loadRow(int i) {
        SparsePattern pattern = assembly.pattern();
        int original = order.rows.item(i);
        int left = 0;
        for (int k = pattern.start(original); k < pattern.end(original); k++) {
            int j = order.places[pattern.index(k)];
            enter(i, j);
            row[j] = scales[original] * assembly.values()[k] * scales[pattern.index(k)];
            left += j < i ? 1 : 0;
        }
        return left;
    }

    private void subtractRow(int i, SparseColumns upper, int pivotRow, double multiplier, boolean mayFill) {
        for (int k = upper.start(pivotRow); k < upper.end(pivotRow); k++) {
            int j = upper.index(k);
            if (presentIn[j] != i && mayFill) {
                enter(i, j);
            }
            // Outside the row's pattern this lands on an element that is never read.
            row[j] -= multiplier * upper.value(k);
        }
        work += 6.0 * (upper.end(pivotRow) - upper.start(pivotRow));
    }

    private void enter(int i, int j) {
        presentIn[j] = i;
        row[j] = 0;
        pending.add(j);
        work += 45;
    }

    private void store(SparseColumns triangle, int matrixEntries) {
        kept.keepLargest(matrixEntries + dropping.fill);
        for (int k = 0; k < kept.size(); k++) {
            triangle.add(kept.index(k), kept.get(kept.index(k)));
        }
        triangle.endColumn();
        kept.clear();
    }
}
