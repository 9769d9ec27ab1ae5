package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;

/**
 * A variable in one row only, whose bounds that row already implies, can absorb whatever the row needs. Both go: the
 * variable's cost fixes the row's dual, and passes to the row's other variables.
 */
final class FreeColumnSingletons implements Reduction {
    /** Dividing by an entry smaller than this share of its row's largest would magnify errors. */
    private static final double SMALLEST_PIVOT = 1e-3;

    @Override
    public void apply(Workspace work) {
        CsrMatrix rows = work.rows;
        Activity activity = new Activity();
        for (int i = 0; i < work.rowAlive.length; i++) {
            double largest = work.rowAlive[i] ? largestIfAnySingleton(work, i) : 0;
            if (largest == 0) {
                continue;
            }
            activity.ofRow(work, i);
            for (int k = rows.rowStart(i); k < rows.rowEnd(i) && work.rowAlive[i]; k++) {
                if (isSingleton(work, rows.column(k)) && Math.abs(rows.value(k)) >= SMALLEST_PIVOT * largest) {
                    tryToEliminate(work, i, rows.column(k), rows.value(k), activity);
                }
            }
        }
    }

    private static boolean isSingleton(Workspace work, int column) {
        return work.columnCounts[column] == 1 && work.isLinear(column);
    }

    private static double largestIfAnySingleton(Workspace work, int row) {
        CsrMatrix rows = work.rows;
        boolean any = false;
        for (int k = rows.rowStart(row); k < rows.rowEnd(row) && !any; k++) {
            any = isSingleton(work, rows.column(k));
        }
        double largest = 0;
        for (int k = rows.rowStart(row); k < rows.rowEnd(row) && any; k++) {
            largest = work.columnAlive[rows.column(k)] ? Math.max(largest, Math.abs(rows.value(k))) : largest;
        }
        return largest;
    }

    private static void tryToEliminate(Workspace work, int row, int column, double a, Activity activity) {
        double lower = work.lower[column];
        double upper = work.upper[column];
        double oneEnd = (work.rowLower[row] - activity.greatestWithout(a, lower, upper)) / a;
        double otherEnd = (work.rowUpper[row] - activity.leastWithout(a, lower, upper)) / a;
        boolean impliedFree = Tightening.atMost(lower, Math.min(oneEnd, otherEnd))
                && Tightening.atMost(Math.max(oneEnd, otherEnd), upper);
        double dual = work.cost[column] / a;
        double side = dual == 0
                ? Vectors.clamp(0, work.rowLower[row], work.rowUpper[row])
                : Bounds.priced(dual, work.rowLower[row], work.rowUpper[row]);
        if (!impliedFree || Double.isInfinite(side)) {
            return;
        }
        CsrMatrix rows = work.rows;
        work.constant += dual * side;
        rows.addRow(row, -dual, work.cost);
        work.removeRow(row);
        work.removeColumn(column, 0);
        work.onUndo(point -> {
            point.restoreColumn(column, (point.dataWeight * side - rows.rowDot(row, point.x)) / a, 0);
            point.y[row] = point.dataWeight * dual;
        });
    }
}
