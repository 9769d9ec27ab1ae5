package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.Workers;

/** Rows that are multiples of each other merge into one with the tighter bounds. */
final class ParallelRows implements Reduction {
    private final Workers workers;

    ParallelRows(Workers workers) {
        this.workers = workers;
    }

    @Override
    public void apply(Workspace work) {
        new ParallelLines(work.rows, work.columnAlive, work.rowCounts)
                .mergeAll(workers, i -> work.rowAlive[i], (row, keeper, ratio) -> {
                    merge(work, row, keeper, ratio);
                    return keeper;
                });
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
