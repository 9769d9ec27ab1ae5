package dev.slackline.problems.internal.presolve;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;

/**
 * A variable whose reduced cost has the same sign for every feasible dual point sits at a bound.
 *
 * <p>The duals are bounded first by the row types, where a reduced cost that may reach 0 is enough. Then they are
 * bounded by the columns that lack a bound; there it must stay clear of 0, or two columns could dominate each other.
 */
final class DominatedColumns implements Reduction {
    private static final double CLEAR_MARGIN = 1e-7;

    @Override
    public void apply(Workspace work) {
        int m = work.rowAlive.length;
        double[] dualLower = new double[m];
        double[] dualUpper = new double[m];
        boolean anyOneSided = false;
        for (int i = 0; i < m; i++) {
            dualLower[i] = Double.isInfinite(work.rowUpper[i]) ? 0 : Double.NEGATIVE_INFINITY;
            dualUpper[i] = Double.isInfinite(work.rowLower[i]) ? 0 : Double.POSITIVE_INFINITY;
            anyOneSided |= work.rowAlive[i] && (dualLower[i] == 0 || dualUpper[i] == 0);
        }
        if (anyOneSided) {
            fixDominated(work, dualLower, dualUpper, 0);
        }
        double[] tightLower = dualLower.clone();
        double[] tightUpper = dualUpper.clone();
        boolean tightened = false;
        Activity priced = new Activity();
        for (int j = 0; j < work.cost.length; j++) {
            boolean lacksBound = Double.isInfinite(work.lower[j]) || Double.isInfinite(work.upper[j]);
            if (lacksBound && (anyOneSided || work.columnCounts[j] == 1) && work.isLinear(j)) {
                priced.of(work.columns, j, work.rowAlive, dualLower, dualUpper);
                tighten(work, j, priced, dualLower, dualUpper, tightLower, tightUpper);
                tightened = true;
            }
        }
        if (tightened) {
            fixDominated(work, tightLower, tightUpper, CLEAR_MARGIN);
        }
    }

    /** With no upper bound a column needs a'y &le; c, and with no lower bound a'y &ge; c. */
    private static void tighten(
            Workspace work,
            int column,
            Activity priced,
            double[] lower,
            double[] upper,
            double[] tightLower,
            double[] tightUpper) {
        CsrMatrix columns = work.columns;
        for (int k = columns.rowStart(column); k < columns.rowEnd(column); k++) {
            int i = columns.column(k);
            if (!work.rowAlive[i]) {
                continue;
            }
            double a = columns.value(k);
            double most = Double.isInfinite(work.upper[column])
                    ? work.cost[column] - priced.leastWithout(a, lower[i], upper[i])
                    : Double.POSITIVE_INFINITY;
            double least = Double.isInfinite(work.lower[column])
                    ? work.cost[column] - priced.greatestWithout(a, lower[i], upper[i])
                    : Double.NEGATIVE_INFINITY;
            double low = (a > 0 ? least : most) / a;
            double high = (a > 0 ? most : least) / a;
            // Bounds that cross mean that there is no dual point at all, which is for the solver to prove.
            if (low <= tightUpper[i] && high >= tightLower[i]) {
                tightLower[i] = Math.max(tightLower[i], low);
                tightUpper[i] = Math.min(tightUpper[i], high);
            }
        }
    }

    private static void fixDominated(Workspace work, double[] dualLower, double[] dualUpper, double relativeMargin) {
        double[] values = Vectors.filled(work.cost.length, Double.NaN);
        work.scan(work.columns, (from, to) -> {
            Activity priced = new Activity();
            for (int j = from; j < to; j++) {
                if (work.isLinear(j)) {
                    priced.of(work.columns, j, work.rowAlive, dualLower, dualUpper);
                    values[j] = forcedValue(work, j, priced, relativeMargin);
                }
            }
        });
        for (int j = 0; j < values.length; j++) {
            if (Double.isFinite(values[j])) {
                work.fixColumn(j, values[j]);
            }
        }
    }

    /** Returns the bound at which a column must sit; or, if there is none, a value that is not finite. */
    private static double forcedValue(Workspace work, int column, Activity priced, double relativeMargin) {
        double margin = relativeMargin * (1 + Math.abs(work.cost[column]));
        if (work.cost[column] - priced.greatest() >= margin && Double.isFinite(work.lower[column])) {
            return work.lower[column];
        }
        return work.cost[column] - priced.least() <= -margin ? work.upper[column] : Double.NaN;
    }
}
