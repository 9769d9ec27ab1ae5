package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;

/**
 * A variable that costs nothing, and can go to infinity in a direction that relaxes all its rows, meets them whatever the
 * others do. The rows go with it, and their duals are 0. Postsolve moves it just far enough.
 */
final class ForcingColumns implements Reduction {
    @Override
    public void apply(Workspace work) {
        for (int j = 0; j < work.cost.length; j++) {
            if (work.cost[j] == 0 && work.columnCounts[j] > 0 && work.isLinear(j)) {
                if (work.upper[j] == Double.POSITIVE_INFINITY && relaxesAllRows(work, j, 1)) {
                    remove(work, j, 1);
                } else if (work.lower[j] == Double.NEGATIVE_INFINITY && relaxesAllRows(work, j, -1)) {
                    remove(work, j, -1);
                }
            }
        }
    }

    private static boolean relaxesAllRows(Workspace work, int column, int direction) {
        CsrMatrix columns = work.columns;
        for (int k = columns.rowStart(column); k < columns.rowEnd(column); k++) {
            int row = columns.column(k);
            double ahead = direction * columns.value(k) > 0 ? work.rowUpper[row] : work.rowLower[row];
            if (work.rowAlive[row] && Double.isFinite(ahead)) {
                return false;
            }
        }
        return true;
    }

    private static void remove(Workspace work, int column, int direction) {
        CsrMatrix columns = work.columns;
        int first = columns.rowStart(column);
        double[] sides = new double[columns.rowLength(column)];
        for (int k = 0; k < sides.length; k++) {
            int row = columns.column(first + k);
            double behind = direction * columns.value(first + k) > 0 ? work.rowLower[row] : work.rowUpper[row];
            sides[k] = work.rowAlive[row] ? behind : Double.NaN;
            if (work.rowAlive[row]) {
                work.removeRow(row);
            }
        }
        double start = Vectors.clamp(0, work.lower[column], work.upper[column]);
        work.removeColumn(column, 0);
        work.onUndo(point -> {
            double value = point.dataWeight * start;
            for (int k = 0; k < sides.length; k++) {
                double others = work.rows.rowDot(columns.column(first + k), point.x);
                double needed = (point.dataWeight * sides[k] - others) / columns.value(first + k);
                value = Double.isFinite(sides[k]) && direction * (needed - value) > 0 ? needed : value;
            }
            point.restoreColumn(column, value, 0);
        });
    }
}
