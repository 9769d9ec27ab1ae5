package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;

/**
 * Drops the upper bound of a costly variable that, at that bound, already meets every row it helps, whatever the others
 * do. No optimum goes beyond such a bound. It is the x &le; 1 of covering problems; without it the interior method has
 * half as many products to watch, and {@link DominatedColumns} learns bounds on the duals.
 */
final class UnneededBounds implements Reduction {
    @Override
    public void apply(Workspace work) {
        int m = work.rowAlive.length;
        double[] least = new double[m];
        double[] greatest = new double[m];
        work.scan(work.rows, (from, to) -> {
            Activity activity = new Activity();
            for (int i = from; i < to; i++) {
                // A row with two sides is helped by every variable and met for certain by none.
                boolean oneSided = Double.isInfinite(work.rowLower[i]) || Double.isInfinite(work.rowUpper[i]);
                least[i] = oneSided ? activity.ofRow(work, i).least() : Double.NaN;
                greatest[i] = oneSided ? activity.greatest() : Double.NaN;
            }
        });
        IntList freed = new IntList();
        for (int j = 0; j < work.cost.length; j++) {
            boolean boxed = Double.isFinite(work.upper[j] - work.lower[j]) && work.lower[j] < work.upper[j];
            if (boxed && work.cost[j] > 0 && work.isLinear(j) && helpsOnlyMetRows(work, j, least, greatest)) {
                freed.add(j);
            }
        }
        if (freed.isEmpty()) {
            return;
        }
        double[] bounds = work.upper.clone();
        for (int k = 0; k < freed.size(); k++) {
            work.upper[freed.get(k)] = Double.POSITIVE_INFINITY;
        }
        work.onUndo(point -> {
            for (int k = 0; k < freed.size(); k++) {
                int j = freed.get(k);
                point.x[j] = Math.min(point.x[j], point.dataWeight * bounds[j]);
            }
        });
    }

    private static boolean helpsOnlyMetRows(Workspace work, int column, double[] least, double[] greatest) {
        CsrMatrix columns = work.columns;
        double range = work.upper[column] - work.lower[column];
        for (int k = columns.rowStart(column); k < columns.rowEnd(column); k++) {
            int i = columns.column(k);
            double a = columns.value(k);
            boolean met =
                    a > 0 ? least[i] + a * range >= work.rowLower[i] : greatest[i] + a * range <= work.rowUpper[i];
            if (!met) {
                return false;
            }
        }
        return true;
    }
}
