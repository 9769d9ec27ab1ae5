package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.Program;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a linear program with far more rows than columns by its dual, whose Newton systems are as much smaller.
 *
 * <p>Each x is measured from a finite bound, its <em>origin</em>, if it has one. The dual has a variable y for each
 * finite side of a row, a variable w for each boxed column, and for each column a row that gives the reduced cost
 * c - a'y + w its sign. It minimises the negated dual objective, so the multiplier of that row is origin - x.
 */
final class Dualisation implements Stage {
    /** The dual must have at most this share of the rows, not counting those that are mere bounds. */
    private static final double LARGEST_SHARE = 0.25;

    /** With fewer rows there is nothing to gain. */
    private static final int FEWEST_ROWS = 1000;

    /** A larger origin or box would leave its rounding in x. */
    private static final double LARGEST_BOUND = 1e6;

    private final Workspace primal;
    private final double[] origin;

    /** The row of each y. A range has two. */
    private final IntList rowOf = new IntList();

    private final DoubleList cost = new DoubleList();
    private final DoubleList lower = new DoubleList();
    private final DoubleList upper = new DoubleList();

    private Dualisation(Workspace primal) {
        this.primal = primal;
        origin = Vectors.of(primal.cost.length, j -> firstFinite(primal.lower[j], primal.upper[j]));
    }

    /** Returns the stage, or null if the dual is no better. The workspace must not have been changed. */
    static @Nullable Dualisation of(Workspace primal) {
        int rows = primal.rowAlive.length;
        int dualRows = 0;
        boolean tame = primal.quadratic.nonzeros() == 0;
        for (int j = 0; j < primal.cost.length; j++) {
            boolean boxed = Double.isFinite(primal.upper[j] - primal.lower[j]);
            dualRows += primal.columnCounts[j] > 1 || boxed ? 1 : 0;
            tame &= isTame(primal.lower[j]) && isTame(primal.upper[j]);
        }
        for (int i = 0; i < rows; i++) {
            tame &= isTame(primal.rowLower[i]) && isTame(primal.rowUpper[i]);
        }
        return tame && rows >= FEWEST_ROWS && dualRows <= LARGEST_SHARE * rows ? new Dualisation(primal) : null;
    }

    @Override
    public boolean overflows() {
        return Vectors.maxAbs(primal.cost) >= Bounds.INFINITE;
    }

    @Override
    public Program result() {
        int n = origin.length;
        for (int i = 0; i < primal.rowAlive.length; i++) {
            addMultipliers(i);
        }
        RowBuilder columns = new RowBuilder(n, primal.rows.nonzeros());
        for (int k = 0; k < rowOf.size(); k++) {
            RowSubsets.append(primal.rows, rowOf.get(k), columns);
            columns.endRow();
        }
        for (int j = 0; j < n; j++) {
            if (Double.isFinite(primal.upper[j] - primal.lower[j])) {
                addVariable(primal.upper[j] - primal.lower[j], 0, Double.POSITIVE_INFINITY);
                columns.add(j, -1);
                columns.endRow();
            }
        }
        return Program.minimize(cost.toArray())
                .constant(-primal.constant - Vectors.dot(primal.cost, origin))
                .bounds(lower.toArray(), upper.toArray())
                .subjectTo(
                        columns.build().transpose(),
                        Vectors.of(
                                n, j -> Double.isFinite(primal.lower[j]) ? Double.NEGATIVE_INFINITY : primal.cost[j]),
                        Vectors.of(n, j -> hasOnlyUpperBound(j) ? Double.POSITIVE_INFINITY : primal.cost[j]))
                .build();
    }

    @Override
    public int[] origins() {
        return new int[0];
    }

    @Override
    public Point restore(Point dual) {
        int n = origin.length;
        Point point = new Point(new double[n], new double[primal.rowAlive.length], new double[n], dual.dataWeight);
        for (int k = 0; k < rowOf.size(); k++) {
            point.y[rowOf.get(k)] += dual.x[k];
        }
        for (int j = 0; j < n; j++) {
            boolean free = Double.isInfinite(primal.lower[j]) && Double.isInfinite(primal.upper[j]);
            double reducedCost = dual.dataWeight * primal.cost[j] - primal.columns.rowDot(j, point.y);
            point.restoreColumn(j, dual.dataWeight * origin[j] - dual.y[j], free ? 0 : reducedCost);
        }
        return point;
    }

    private void addMultipliers(int row) {
        double atOrigin = primal.rows.rowDot(row, origin);
        double least = primal.rowLower[row];
        double greatest = primal.rowUpper[row];
        if (Double.isFinite(least)) {
            rowOf.add(row);
            addVariable(atOrigin - least, least == greatest ? Double.NEGATIVE_INFINITY : 0, Double.POSITIVE_INFINITY);
        }
        if (Double.isFinite(greatest) && least != greatest) {
            rowOf.add(row);
            addVariable(atOrigin - greatest, Double.NEGATIVE_INFINITY, 0);
        }
    }

    private void addVariable(double itsCost, double itsLower, double itsUpper) {
        cost.add(itsCost);
        lower.add(itsLower);
        upper.add(itsUpper);
    }

    private boolean hasOnlyUpperBound(int column) {
        return Double.isInfinite(primal.lower[column]) && Double.isFinite(primal.upper[column]);
    }

    private static boolean isTame(double bound) {
        return Double.isInfinite(bound) || Math.abs(bound) <= LARGEST_BOUND;
    }

    private static double firstFinite(double one, double other) {
        if (Double.isFinite(one)) {
            return one;
        }
        return Double.isFinite(other) ? other : 0;
    }
}
