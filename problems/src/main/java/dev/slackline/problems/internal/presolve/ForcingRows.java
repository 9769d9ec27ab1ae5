package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;

/**
 * A row that can be met only with every variable at a bound fixes them all. Its dual is the least that gives each of
 * their reduced costs the right sign.
 */
final class ForcingRows implements Reduction {
    @Override
    public void apply(Workspace work) {
        boolean[] forcing = work.rowsWhere((i, range) -> direction(work, i, range) != 0);
        int[] countsAtScan = work.rowCounts.clone();
        Activity activity = new Activity();
        for (int i = 0; i < forcing.length; i++) {
            // A row that has lost a column since the scan may have become forcing, or ceased to be.
            if (work.rowAlive[i] && (forcing[i] || work.rowCounts[i] != countsAtScan[i])) {
                int direction = direction(work, i, activity.ofRow(work, i));
                if (direction != 0) {
                    force(work, i, direction);
                }
            }
        }
    }

    private static int direction(Workspace work, int row, Activity activity) {
        if (coincide(activity.least(), work.rowUpper[row])) {
            return -1;
        }
        return coincide(activity.greatest(), work.rowLower[row]) ? 1 : 0;
    }

    private static boolean coincide(double a, double b) {
        return Tightening.atMost(a, b) && Tightening.atMost(b, a);
    }

    /** The direction is 1 if the row must be as large as it can be, and -1 if as small. It is also its dual's sign. */
    private static void force(Workspace work, int row, int direction) {
        CsrMatrix rows = work.rows;
        work.removeRow(row);
        work.onUndo(point -> {
            double size = 0;
            for (int k = rows.rowStart(row); k < rows.rowEnd(row); k++) {
                size = Math.max(size, direction * point.z[rows.column(k)] / rows.value(k));
            }
            point.y[row] = direction * size;
            for (int k = rows.rowStart(row); k < rows.rowEnd(row); k++) {
                if (point.columnRestored[rows.column(k)]) {
                    point.z[rows.column(k)] -= rows.value(k) * point.y[row];
                }
            }
        });
        for (int k = rows.rowStart(row); k < rows.rowEnd(row); k++) {
            int j = rows.column(k);
            if (work.columnAlive[j]) {
                work.fixColumn(j, direction * rows.value(k) > 0 ? work.upper[j] : work.lower[j]);
            }
        }
    }
}
