package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;

/**
 * Columns that are multiples of each other. If their costs are too, they merge into one variable. If not, one is the
 * better buy; and where no bound limits it, the other sits at a bound.
 */
final class ParallelColumns implements Reduction {
    /** Costs that differ by less than this share may differ by rounding only, and decide nothing. */
    private static final double CLEAR_MARGIN = 1e-9;

    /** Beyond this ratio, splitting a merged variable would magnify its error. */
    private static final double LARGEST_RATIO = 1e3;

    private final Workers workers;

    ParallelColumns(Workers workers) {
        this.workers = workers;
    }

    @Override
    public void apply(Workspace work) {
        new ParallelLines(work.columns, work.rowAlive, work.columnCounts)
                .mergeAll(workers, work::isLinear, (column, keeper, ratio) -> reduce(work, column, keeper, ratio));
    }

    private static int reduce(Workspace work, int column, int keeper, double ratio) {
        if (Math.max(Math.abs(ratio), 1 / Math.abs(ratio)) > LARGEST_RATIO) {
            return keeper;
        }
        if (work.cost[column] == ratio * work.cost[keeper]) {
            merge(work, column, keeper, ratio);
            return keeper;
        }
        if (fixIfDominated(work, column, keeper, ratio)) {
            return keeper;
        }
        return fixIfDominated(work, keeper, column, 1 / ratio) ? column : keeper;
    }

    /** Moving the column by t and its rival by -ratio t changes no row, and changes the objective by t times excess. */
    private static boolean fixIfDominated(Workspace work, int column, int rival, double ratio) {
        double excess = work.cost[column] - ratio * work.cost[rival];
        double bound = excess > 0 ? work.lower[column] : work.upper[column];
        double rivalsLimit = excess * ratio > 0 ? work.upper[rival] : work.lower[rival];
        boolean clear = Math.abs(excess) > CLEAR_MARGIN * Math.abs(work.cost[column]);
        if (clear && Double.isFinite(bound) && Double.isInfinite(rivalsLimit) && isProper(work, column)) {
            work.fixColumn(column, bound);
            return true;
        }
        return false;
    }

    /** The keeper comes to stand for itself plus ratio times the column. */
    private static void merge(Workspace work, int column, int keeper, double ratio) {
        double lower = work.lower[column];
        double upper = work.upper[column];
        double keeperLower = work.lower[keeper];
        double keeperUpper = work.upper[keeper];
        double sumLower = keeperLower + ratio * (ratio > 0 ? lower : upper);
        double sumUpper = keeperUpper + ratio * (ratio > 0 ? upper : lower);
        if (!isProper(work, column)
                || !isProper(work, keeper)
                || Tightening.isHuge(sumLower)
                || Tightening.isHuge(sumUpper)) {
            return;
        }
        work.lower[keeper] = sumLower;
        work.upper[keeper] = sumUpper;
        work.removeColumn(column, 0);
        work.onUndo(point -> {
            double sum = point.x[keeper];
            double start = Vectors.clamp(0, point.weighted(lower), point.weighted(upper));
            double kept = Vectors.clamp(sum - ratio * start, point.weighted(keeperLower), point.weighted(keeperUpper));
            double own = Vectors.clamp((sum - kept) / ratio, point.weighted(lower), point.weighted(upper));
            point.x[keeper] = sum - ratio * own;
            point.restoreColumn(column, own, ratio * point.z[keeper]);
        });
    }

    /** Crossed bounds are a contradiction, which must stay in the program. */
    private static boolean isProper(Workspace work, int column) {
        return work.lower[column] <= work.upper[column];
    }
}
