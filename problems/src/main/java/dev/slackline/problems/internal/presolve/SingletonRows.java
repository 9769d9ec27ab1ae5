package dev.slackline.problems.internal.presolve;

/** A row with one entry is a bound on its variable. If that bound is priced, the price goes back to the row. */
final class SingletonRows implements Reduction {
    @Override
    public void apply(Workspace work) {
        for (int i = 0; i < work.rowAlive.length; i++) {
            if (work.rowAlive[i] && work.rowCounts[i] == 1) {
                turnIntoBound(work, i);
            }
        }
    }

    private static void turnIntoBound(Workspace work, int row) {
        int entry = work.liveRowEntry(work.rows.rowStart(row));
        int column = work.rows.column(entry);
        if (work.conic.get(column)) {
            return;
        }
        double a = work.rows.value(entry);
        Tightening fromRow =
                Tightening.intersect(work.lower, work.upper, column, work.rowLower[row] / a, work.rowUpper[row] / a);
        if (fromRow == null) {
            return;
        }
        work.removeRow(row);
        work.onUndo(point -> {
            if (fromRow.owns(point.z[column])) {
                point.y[row] = point.z[column] / a;
                point.z[column] = 0;
            }
        });
        if (work.lower[column] == work.upper[column]) {
            work.fixColumn(column, work.lower[column]);
        }
    }
}
