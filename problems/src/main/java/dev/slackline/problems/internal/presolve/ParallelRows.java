package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;
import java.util.Arrays;

/** Rows that are multiples of each other merge into one with the tighter bounds. They are found by hashing. */
final class ParallelRows implements Reduction {
    private static final double SAME_RATIO = 1e-14;

    @Override
    public void apply(Workspace work) {
        int m = work.rowAlive.length;
        long[] keys = new long[m];
        int count = 0;
        for (int i = 0; i < m; i++) {
            if (work.rowAlive[i] && work.rowCounts[i] > 1) {
                keys[count++] = ((long) hash(work, i) << Integer.SIZE) | i;
            }
        }
        Arrays.sort(keys, 0, count);
        int keeper = 0;
        for (int k = 1; k < count; k++) {
            boolean sameHash = keys[k] >> Integer.SIZE == keys[keeper] >> Integer.SIZE;
            double ratio = sameHash ? ratio(work, (int) keys[k], (int) keys[keeper]) : Double.NaN;
            if (Double.isNaN(ratio)) {
                keeper = k;
            } else {
                merge(work, (int) keys[k], (int) keys[keeper], ratio);
            }
        }
    }

    /** Hashes the columns, and the entries relative to the first in single precision, so that rounding rarely tells. */
    private static int hash(Workspace work, int row) {
        CsrMatrix rows = work.rows;
        double first = rows.value(work.liveRowEntry(rows.rowStart(row)));
        int hash = 0;
        for (int k = rows.rowStart(row); k < rows.rowEnd(row); k++) {
            if (work.columnAlive[rows.column(k)]) {
                hash = 1_000_003 * (hash + rows.column(k)) + Float.floatToRawIntBits((float) (rows.value(k) / first));
            }
        }
        return hash;
    }

    /** Returns the r with row = r keeper, or NaN if there is none. */
    private static double ratio(Workspace work, int row, int keeper) {
        CsrMatrix rows = work.rows;
        if (work.rowCounts[row] != work.rowCounts[keeper]) {
            return Double.NaN;
        }
        int k = rows.rowStart(row);
        int l = rows.rowStart(keeper);
        double ratio = rows.value(work.liveRowEntry(k)) / rows.value(work.liveRowEntry(l));
        for (int left = work.rowCounts[row]; left > 0; left--, k++, l++) {
            k = work.liveRowEntry(k);
            l = work.liveRowEntry(l);
            double misfit = Math.abs(rows.value(k) - ratio * rows.value(l));
            if (rows.column(k) != rows.column(l) || !(misfit <= SAME_RATIO * Math.abs(rows.value(k)))) {
                return Double.NaN;
            }
        }
        return ratio;
    }

    private static void merge(Workspace work, int row, int keeper, double ratio) {
        Tightening fromRow = Tightening.intersect(
                work.rowLower, work.rowUpper, keeper, work.rowLower[row] / ratio, work.rowUpper[row] / ratio);
        if (fromRow == null) {
            return;
        }
        work.removeRow(row);
        work.onUndo(point -> {
            if (fromRow.owns(point.y[keeper])) {
                point.y[row] = point.y[keeper] / ratio;
                point.y[keeper] = 0;
            }
        });
    }
}
