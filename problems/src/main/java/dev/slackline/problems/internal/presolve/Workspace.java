package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.Program;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One round of presolve: a minimisation whose rows and columns are being struck out, and the record of how. */
final class Workspace implements Stage {
    final Workers workers;
    final CsrMatrix rows;
    final CsrMatrix columns;
    final CsrMatrix quadratic;
    final double[] cost;
    final double[] lower;
    final double[] upper;
    final double[] rowLower;
    final double[] rowUpper;
    double constant;

    /** Columns in a cone that presolve does not see. They look free, and must stay so. */
    final BitSet conic;

    final boolean[] rowAlive;
    final boolean[] columnAlive;

    /** Nonzeros in each row and column that are still alive. */
    final int[] rowCounts;

    final int[] columnCounts;

    /** Column j has been merged into column {@code mergedInto[j]}, times {@code mergeFactors[j]}; or -1. */
    final int[] mergedInto;

    final double[] mergeFactors;

    private final List<Consumer<Point>> undoSteps = new ArrayList<>();
    private int size;

    Workspace(Program program, BitSet conic, Workers workers) {
        this.workers = workers;
        this.conic = conic;
        int m = program.rows();
        int n = program.columns();
        double sign = program.sense().sign();
        rows = RowSubsets.withoutZeros(program.matrix());
        columns = rows.transpose();
        CsrMatrix q = program.quadratic();
        quadratic = sign > 0 ? q : q.scaled(Vectors.filled(n, -1), Vectors.filled(n, 1));
        constant = sign * program.constant();
        cost = new double[n];
        lower = new double[n];
        upper = new double[n];
        columnAlive = new boolean[n];
        columnCounts = new int[n];
        for (int j = 0; j < n; j++) {
            cost[j] = sign * program.cost(j);
            lower[j] = program.lower(j);
            upper[j] = program.upper(j);
            columnAlive[j] = true;
            columnCounts[j] = columns.rowLength(j);
        }
        rowLower = new double[m];
        rowUpper = new double[m];
        rowAlive = new boolean[m];
        rowCounts = new int[m];
        for (int i = 0; i < m; i++) {
            rowLower[i] = program.rowLower(i);
            rowUpper[i] = program.rowUpper(i);
            rowAlive[i] = true;
            rowCounts[i] = rows.rowLength(i);
        }
        mergedInto = Vectors.filledInts(n, -1);
        mergeFactors = new double[n];
        size = m + n;
    }

    /** Returns how many rows and columns are alive. */
    int size() {
        return size;
    }

    boolean isChanged() {
        return !undoSteps.isEmpty() || size < rowAlive.length + columnAlive.length;
    }

    /** Tells whether a column is alive and has no part in the quadratic term or in a cone. */
    boolean isLinear(int column) {
        return columnAlive[column] && quadratic.rowLength(column) == 0 && !conic.get(column);
    }

    /** Returns the first entry of a row, from {@code entry} on, whose column is alive. There must be one. */
    int liveRowEntry(int entry) {
        int k = entry;
        while (!columnAlive[rows.column(k)]) {
            k++;
        }
        return k;
    }

    /** Shares the rows, or the columns, out among the threads. The task may write only what belongs to its own lines. */
    void scan(CsrMatrix lines, Workers.RangeTask task) {
        workers.forEach(lines.rows(), Workers.grain(lines.rows(), lines.nonzeros()), task);
    }

    /** Tests the live rows, on all threads, against the range of their terms. */
    boolean[] rowsWhere(RowTest test) {
        boolean[] passes = new boolean[rowAlive.length];
        scan(rows, (from, to) -> {
            Activity activity = new Activity();
            for (int i = from; i < to; i++) {
                passes[i] = rowAlive[i] && test.holds(i, activity.ofRow(this, i));
            }
        });
        return passes;
    }

    interface RowTest {
        boolean holds(int row, Activity activity);
    }

    void onUndo(Consumer<Point> step) {
        undoSteps.add(step);
    }

    void removeRow(int row) {
        rowAlive[row] = false;
        size--;
        for (int k = rows.rowStart(row); k < rows.rowEnd(row); k++) {
            columnCounts[rows.column(k)]--;
        }
    }

    /** Strikes out a column and moves its part at the given value into the row bounds and the constant. */
    void removeColumn(int column, double value) {
        columnAlive[column] = false;
        size--;
        constant += cost[column] * value;
        for (int k = columns.rowStart(column); k < columns.rowEnd(column); k++) {
            int row = columns.column(k);
            rowCounts[row]--;
            rowLower[row] -= columns.value(k) * value;
            rowUpper[row] -= columns.value(k) * value;
        }
    }

    /** Removes a column at a value. Postsolve gives it the reduced cost that the duals imply. */
    void fixColumn(int column, double value) {
        double ownCost = cost[column];
        removeColumn(column, value);
        for (int k = quadratic.rowStart(column); k < quadratic.rowEnd(column); k++) {
            if (quadratic.column(k) == column) {
                constant += quadratic.value(k) * value * value / 2;
            } else {
                cost[quadratic.column(k)] += quadratic.value(k) * value;
            }
        }
        onUndo(point -> {
            point.x[column] = point.dataWeight * value;
            double gradient = point.dataWeight * (ownCost + quadratic.rowDot(column, point.x));
            point.restoreColumn(column, point.x[column], gradient - columns.rowDot(column, point.y));
        });
    }

    @Override
    public boolean overflows() {
        return overflows(rowLower, rowUpper, rowAlive) || overflows(lower, upper, columnAlive);
    }

    private static boolean overflows(double[] lowers, double[] uppers, boolean[] alive) {
        return IntStream.range(0, alive.length)
                .anyMatch(k -> alive[k] && Math.max(lowers[k], -uppers[k]) >= Bounds.INFINITE);
    }

    @Override
    public Program result() {
        return Compaction.of(this, rows);
    }

    @Override
    public int[] origins() {
        int n = columnAlive.length;
        return IntStream.range(0, n + rowAlive.length)
                .filter(j -> j < n ? columnAlive[j] : rowAlive[j - n])
                .toArray();
    }

    @Override
    public Point restore(Point compact) {
        int n = columnAlive.length;
        Point point = new Point(new double[n], new double[rowAlive.length], new double[n], compact.dataWeight);
        for (int j = 0, kept = 0; j < n; j++) {
            if (columnAlive[j]) {
                point.restoreColumn(j, compact.x[kept], compact.z[kept]);
                kept++;
            }
        }
        for (int i = 0, kept = 0; i < rowAlive.length; i++) {
            if (rowAlive[i]) {
                point.y[i] = compact.y[kept++];
            }
        }
        for (int step = undoSteps.size() - 1; step >= 0; step--) {
            undoSteps.get(step).accept(point);
        }
        return point;
    }
}
