package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;

/**
 * A row that can be met only with every variable at a bound fixes them all. Its dual is the least that gives each of
 * their reduced costs the right sign.
 */
final class ForcingRows implements Reduction {
    @Override
    public void apply(Workspace work) {
        Activity activity = new Activity();
        for (int i = 0; i < work.rowAlive.length; i++) {
            if (work.rowAlive[i]) {
                activity.ofRow(work, i);
                if (coincide(activity.least(), work.rowUpper[i])) {
                    force(work, i, -1);
                } else if (coincide(activity.greatest(), work.rowLower[i])) {
                    force(work, i, 1);
                }
            }
        }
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
