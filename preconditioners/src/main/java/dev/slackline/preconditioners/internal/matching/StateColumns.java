package dev.slackline.preconditioners.internal.matching;

import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;

/**
 * The columns of A that could belong to an M-matrix: one entry, the <em>pivot</em>, stands against the others in sign.
 * Those of a discretised differential equation are such, and those of a Markov chain. Dense rows, such as budgets, are
 * left out of the comparison.
 */
public final class StateColumns {
    static final int NONE = -1;

    /** Nearly all rows must hold a pivot, since the others get no more than Jacobi gives. */
    private static final double LEAST_COVERED_SHARE = 0.9;

    /** The pivots must weigh about as much as the rest of their columns. Scaling blurs that, so the mean counts. */
    private static final double LEAST_DOMINANCE = 0.7;

    /** Finite elements have some entries of the pivot's sign. They may weigh this share of the opposite ones. */
    private static final double LIKE_SHARE = 1.0 / 3;

    /** The row and the value of each column's pivot, or {@link #NONE} and 0. */
    final int[] pivotRows;

    final double[] pivots;
    private final CsrMatrix columns;
    private final boolean[] isDenseRow;
    private final int[] pivotsInRow;

    // Of the columns with more than an arc's two entries: the rows of their pivots, and how far the pivots dominate.
    private final BitSet coveredRows = new BitSet();
    private final DoubleSummaryStatistics logDominance = new DoubleSummaryStatistics();

    public StateColumns(CsrMatrix a, CsrMatrix columns) {
        this.columns = columns;
        int dense = FactorPlan.denseLength(a);
        isDenseRow = new boolean[a.rows()];
        for (int i = 0; i < a.rows(); i++) {
            isDenseRow[i] = a.rowLength(i) > dense;
        }
        pivotRows = Vectors.filledInts(columns.rows(), NONE);
        pivots = new double[columns.rows()];
        pivotsInRow = new int[a.rows()];
        for (int j = 0; j < pivots.length; j++) {
            findPivot(j);
        }
    }

    /** Tells whether A is mostly a system of state equations. */
    public boolean coverMostRows() {
        return coveredRows.cardinality() > LEAST_COVERED_SHARE * pivotsInRow.length
                && logDominance.getAverage() > Math.log(LEAST_DOMINANCE);
    }

    /** Tells whether no row has a choice of columns, so that the basis never changes. */
    boolean areFixed() {
        return Arrays.stream(pivotsInRow).allMatch(count -> count <= 1);
    }

    private void findPivot(int column) {
        int highest = NONE;
        int lowest = NONE;
        int length = 0;
        double positive = 0;
        double negative = 0;
        for (int k = columns.rowStart(column); k < columns.rowEnd(column); k++) {
            if (!isDenseRow[columns.column(k)]) {
                double value = columns.value(k);
                length++;
                highest = highest == NONE || value > columns.value(highest) ? k : highest;
                lowest = lowest == NONE || value < columns.value(lowest) ? k : lowest;
                positive += Math.max(0, value);
                negative += Math.max(0, -value);
            }
        }
        if (positive == 0 || negative == 0) {
            return;
        }
        double likeHighest = (positive - columns.value(highest)) / negative;
        double likeLowest = (negative + columns.value(lowest)) / positive;
        if (Math.min(likeHighest, likeLowest) <= LIKE_SHARE) {
            boolean upwards = likeHighest == likeLowest ? positive >= negative : likeHighest < likeLowest;
            int pivot = upwards ? highest : lowest;
            pivotRows[column] = columns.column(pivot);
            pivots[column] = columns.value(pivot);
            pivotsInRow[pivotRows[column]]++;
            if (length > 2) {
                coveredRows.set(pivotRows[column]);
                logDominance.accept(Math.log(Math.abs(pivots[column]) / (upwards ? negative : positive)));
            }
        }
    }
}
