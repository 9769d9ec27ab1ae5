package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;

/**
 * An equation in two variables gives one as {@code shift + factor * other}, and that is substituted everywhere.
 *
 * <p>The matrix changes only when the workspace is compacted. So this reduction comes last in its round, and skips
 * equations that would chain with an earlier one; they wait for the next round.
 */
final class DoubletonEquations implements Reduction {
    /** A larger factor would magnify the kept variable's error. */
    private static final double LARGEST_FACTOR = 100;

    @Override
    public void apply(Workspace work) {
        CsrMatrix rows = work.rows;
        boolean[] receives = new boolean[work.cost.length];
        boolean[] stale = new boolean[work.rowAlive.length];
        for (int i = 0; i < stale.length; i++) {
            if (!work.rowAlive[i] || stale[i] || work.rowCounts[i] != 2 || work.rowLower[i] != work.rowUpper[i]) {
                continue;
            }
            int first = work.liveRowEntry(rows.rowStart(i));
            int second = work.liveRowEntry(first + 1);
            boolean firstMayGo = mayGo(work, first, second, receives);
            boolean secondMayGo = mayGo(work, second, first, receives);
            boolean firstIsShorter = work.columnCounts[rows.column(first)] < work.columnCounts[rows.column(second)];
            int gone = firstMayGo && (firstIsShorter || !secondMayGo) ? first : second;
            int kept = first + second - gone;
            if ((firstMayGo || secondMayGo) && substitute(work, i, gone, kept)) {
                receives[rows.column(kept)] = true;
                for (int k = work.columns.rowStart(rows.column(gone));
                        k < work.columns.rowEnd(rows.column(gone));
                        k++) {
                    stale[work.columns.column(k)] = true;
                }
            }
        }
    }

    private static boolean mayGo(Workspace work, int entry, int otherEntry, boolean[] receives) {
        int column = work.rows.column(entry);
        double factor = Math.abs(work.rows.value(otherEntry) / work.rows.value(entry));
        boolean wouldBoundCone = work.conic.get(work.rows.column(otherEntry))
                && (Double.isFinite(work.lower[column]) || Double.isFinite(work.upper[column]));
        return work.isLinear(column)
                && !wouldBoundCone
                && !receives[column]
                && factor <= LARGEST_FACTOR
                && factor > 1e-9;
    }

    private static boolean substitute(Workspace work, int row, int goneEntry, int keptEntry) {
        int gone = work.rows.column(goneEntry);
        int kept = work.rows.column(keptEntry);
        double pivot = work.rows.value(goneEntry);
        double shift = work.rowLower[row] / pivot;
        double factor = -work.rows.value(keptEntry) / pivot;
        Tightening fromGone = Tightening.intersect(
                work.lower, work.upper, kept, (work.lower[gone] - shift) / factor, (work.upper[gone] - shift) / factor);
        if (fromGone == null) {
            return false;
        }
        double goneCost = work.cost[gone];
        work.cost[kept] += factor * goneCost;
        work.mergedInto[gone] = kept;
        work.mergeFactors[gone] = factor;
        work.removeRow(row);
        work.removeColumn(gone, shift);
        work.onUndo(point -> {
            double reducedCost = 0;
            if (fromGone.owns(point.z[kept])) {
                reducedCost = point.z[kept] / factor;
                point.z[kept] = 0;
            }
            point.restoreColumn(gone, point.dataWeight * shift + factor * point.x[kept], reducedCost);
            point.y[row] = (point.dataWeight * goneCost - work.columns.rowDot(gone, point.y) - reducedCost) / pivot;
        });
        return true;
    }
}
