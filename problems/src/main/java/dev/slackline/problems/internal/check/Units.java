package dev.slackline.problems.internal.check;

import static java.util.Objects.requireNonNull;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The sizes that the data suggest for the unknowns and the rows of a system Ax ~ b. They change with the units in which
 * the system is written just as the unknowns and rows do, and do not depend on their order.
 *
 * <p>A row with a nonzero side suggests |b / a| for each of its unknowns, and a nonzero bound suggests itself. An
 * unknown's unit is the geometric mean of its suggestions, and a row's unit is its largest term at those sizes. Rows
 * with a zero side then pass their units on, breadth first. What no side reaches has an infinite unit.
 */
public final class Units {
    /**
     * No unit of an unknown is below 2^-20 of the typical one. Sides that are rounding noise, as a q of 1e-17 at a
     * resting contact is, would otherwise ask for digits that do not exist.
     */
    private static final double LEAST_LOG_SHARE = -20;

    private static final double LOG_PER_BIT = 0x1p-52;

    private final double[] rows;
    private final double[] columns;
    private final double[] logSums;
    private final int[] suggestions;
    private final boolean[] reached;
    private final IntList frontier = new IntList();
    private final IntList nextRows = new IntList();
    private @Nullable CsrMatrix transposedFrom;
    private CsrMatrix transposed = CsrMatrix.zero(0, 0);
    private double typicalLog;
    private final Workers workers;
    private final Workers.RangeTask gatherSides = this::gatherSides;
    private final Workers.RangeTask settle = this::settle;
    private final Workers.RangeTask sizeRows = this::sizeRows;

    public Units(int rowCount, int columnCount) {
        this(rowCount, columnCount, Workers.serial());
    }

    Units(int rowCount, int columnCount, Workers workers) {
        this.workers = workers;
        rows = new double[rowCount];
        reached = new boolean[rowCount];
        columns = new double[columnCount];
        logSums = new double[columnCount];
        suggestions = new int[columnCount];
    }

    /** Returns the smaller of two bounds that is finite and not 0, in magnitude; or 0 if there is none. */
    public static double sizeOf(double lower, double upper) {
        double low = lower == 0 ? Double.POSITIVE_INFINITY : Math.abs(lower);
        double high = upper == 0 ? Double.POSITIVE_INFINITY : Math.abs(upper);
        double size = low < high ? low : high;
        return Double.isFinite(size) ? size : 0;
    }

    /** Returns the geometric mean of the magnitudes that are finite and not 0, or infinity if there are none. */
    public static double typical(int count, IntToDoubleFunction values) {
        return Magnitudes.of(count, values).typical();
    }

    /** Returns an unknown's unit from the mean logarithm of its suggestions, and that of the typical unknown. */
    public static double settled(double meanLog, double typicalLog) {
        return power(Math.max(meanLog, typicalLog + LEAST_LOG_SHARE));
    }

    public double ofRow(int row) {
        return rows[row];
    }

    public double ofColumn(int column) {
        return columns[column];
    }

    /**
     * Computes the units. For the same matrix again it allocates nothing.
     *
     * @param a if it shows no entries, they are taken to be about 1, and all rows get the unit of the typical side
     * @param sides the size of each row's side, or 0
     * @param bounds the size of each unknown's bounds, or 0
     */
    public Units estimate(LinearOperator a, IntToDoubleFunction sides, IntToDoubleFunction bounds) {
        if (!(a instanceof CsrMatrix matrix)) {
            Arrays.fill(rows, typical(rows.length, sides));
            Arrays.fill(columns, Math.min(typical(rows.length, sides), typical(columns.length, bounds)));
            return this;
        }
        if (!matrix.equals(transposedFrom)) {
            transposed = matrix.transpose();
            transposedFrom = matrix;
        }
        seed(sides, bounds);
        if (frontier.size() < columns.length) {
            spread(matrix);
        }
        workers.forEach(rows.length, Workers.grain(rows.length, matrix.nonzeros()), sizeRows);
        return this;
    }

    /** The rows hold their sides meanwhile, and the columns their bounds. */
    private void seed(IntToDoubleFunction sides, IntToDoubleFunction bounds) {
        for (int i = 0; i < rows.length; i++) {
            rows[i] = sides.applyAsDouble(i);
            reached[i] = rows[i] > 0;
        }
        for (int j = 0; j < columns.length; j++) {
            columns[j] = bounds.applyAsDouble(j);
        }
        workers.forEach(columns.length, Workers.grain(columns.length, transposed.nonzeros()), gatherSides);
        frontier.clear();
        double sum = 0;
        for (int j = 0; j < columns.length; j++) {
            if (suggestions[j] > 0) {
                frontier.add(j);
                sum += logSums[j] / suggestions[j];
            }
        }
        typicalLog = sum / Math.max(1, frontier.size());
        settleFrontier();
    }

    private void gatherSides(int from, int to) {
        for (int j = from; j < to; j++) {
            int count = columns[j] > 0 ? 1 : 0;
            double sum = count > 0 ? log(columns[j]) : 0;
            for (int k = transposed.rowStart(j), end = transposed.rowEnd(j); k != end; k++) {
                double side = rows[transposed.column(k)];
                if (side > 0 && transposed.value(k) != 0) {
                    sum += log(side) - log(transposed.value(k));
                    count++;
                }
            }
            logSums[j] = sum;
            suggestions[j] = count;
            columns[j] = Double.POSITIVE_INFINITY;
        }
    }

    private void sizeRows(int from, int to) {
        CsrMatrix matrix = requireNonNull(transposedFrom);
        for (int i = from; i < to; i++) {
            double unit = Math.max(rows[i], largestTerm(matrix, i));
            rows[i] = unit > 0 ? unit : Double.POSITIVE_INFINITY;
        }
    }

    /** A whole layer of rows takes its units before any passes them on, so that their order cannot tell. */
    private void spread(CsrMatrix matrix) {
        while (!frontier.isEmpty()) {
            nextRows.clear();
            while (!frontier.isEmpty()) {
                reachRowsOf(frontier.removeLast());
            }
            for (int k = 0; k < nextRows.size(); k++) {
                suggestAlong(matrix, nextRows.get(k), largestTerm(matrix, nextRows.get(k)));
            }
            settleFrontier();
        }
    }

    private void reachRowsOf(int column) {
        for (int k = transposed.rowStart(column); k < transposed.rowEnd(column); k++) {
            int row = transposed.column(k);
            if (!reached[row] && transposed.value(k) != 0) {
                reached[row] = true;
                nextRows.add(row);
            }
        }
    }

    private void suggestAlong(CsrMatrix matrix, int row, double rowUnit) {
        double logUnit = log(rowUnit);
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            if (matrix.value(k) != 0 && Double.isInfinite(columns[matrix.column(k)])) {
                suggest(matrix.column(k), logUnit - log(matrix.value(k)));
            }
        }
    }

    private void suggest(int column, double logSize) {
        logSums[column] += logSize;
        if (suggestions[column]++ == 0) {
            frontier.add(column);
        }
    }

    private void settleFrontier() {
        workers.forEach(frontier.size(), LcpCheck.GRAIN, settle);
    }

    private void settle(int from, int to) {
        for (int k = from; k < to; k++) {
            int j = frontier.get(k);
            columns[j] = settled(logSums[j] / suggestions[j], typicalLog);
        }
    }

    private double largestTerm(CsrMatrix matrix, int row) {
        double largest = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            double term = Math.abs(matrix.value(k)) * columns[matrix.column(k)];
            largest = term > largest && term < Double.POSITIVE_INFINITY ? term : largest;
        }
        return largest;
    }

    /** A double's bits are its binary logarithm, interpolated linearly between powers of two. That is close enough. */
    public static double log(double value) {
        return (double) Double.doubleToRawLongBits(Math.abs(value)) * LOG_PER_BIT - Double.MAX_EXPONENT;
    }

    /** The inverse of {@link #log}, kept finite and normal. */
    static double power(double log) {
        double exponent =
                log < Double.MIN_EXPONENT ? Double.MIN_EXPONENT : log > Double.MAX_EXPONENT ? Double.MAX_EXPONENT : log;
        return Double.longBitsToDouble((long) ((exponent + Double.MAX_EXPONENT) / LOG_PER_BIT));
    }
}
