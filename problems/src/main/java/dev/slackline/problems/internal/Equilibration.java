package dev.slackline.problems.internal;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * Row and column factors that bring a matrix's entries near 1. They are powers of two, so scaling rounds nothing.
 *
 * <p>Passes by geometric means narrow the spread of the entries; a last pass makes the largest of each line about 1.
 */
public final class Equilibration {
    /** Further passes hardly narrow the spread. */
    private static final int GEOMETRIC_PASSES = 4;

    /** A matrix whose entries are within this ratio gains nothing from geometric means. */
    private static final double NARROW_SPREAD = 16;

    /** An entry counts as no smaller than this share of its line's largest, so a stray tiny one has no say. */
    private static final double SMALLEST_SHARE = 1e-4;

    private final double[] rowFactors;
    private final double[] columnFactors;

    private Equilibration(int rows, int columns) {
        rowFactors = Vectors.filled(rows, 1);
        columnFactors = Vectors.filled(columns, 1);
    }

    public static Equilibration of(CsrMatrix matrix) {
        Equilibration result = new Equilibration(matrix.rows(), matrix.columns());
        double spread = spread(matrix);
        if (spread == 1) {
            Arrays.fill(result.rowFactors, 1 / powerOfTwoNear(Vectors.maxAbs(matrix.values())));
            return result;
        }
        CsrMatrix transpose = matrix.transpose();
        for (double smallestShare : passes(spread)) {
            balance(matrix, result.columnFactors, result.rowFactors, smallestShare);
            balance(transpose, result.rowFactors, result.columnFactors, smallestShare);
        }
        return result;
    }

    /** Returns for each pass the least share of its line's largest that an entry counts as, given the entries' spread. */
    public static double[] passes(double spread) {
        int geometric = spread > NARROW_SPREAD ? GEOMETRIC_PASSES : 0;
        return Vectors.of(geometric + 1, pass -> pass < geometric ? SMALLEST_SHARE : 1);
    }

    /** Returns the factor of a line from the extremes of its nonzero magnitudes. An empty line has 1. */
    public static double factor(double smallest, double largest, double smallestShare) {
        return largest > 0 ? 1 / powerOfTwoNear(largest * Math.sqrt(Math.max(smallest / largest, smallestShare))) : 1;
    }

    /** Returns the power of two nearest to a positive number. */
    public static double powerOfTwoNear(double value) {
        return Math.scalb(1.0, Math.max(-300, Math.min(300, Math.getExponent(value * Math.sqrt(2)))));
    }

    /** Returns the row factors themselves, not a copy. */
    public double[] rowFactors() {
        return rowFactors;
    }

    /** Returns the column factors themselves, not a copy. */
    public double[] columnFactors() {
        return columnFactors;
    }

    private static double spread(CsrMatrix matrix) {
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (int k = 0; k < matrix.nonzeros(); k++) {
            double magnitude = Math.abs(matrix.value(k));
            smallest = magnitude > 0 && magnitude < smallest ? magnitude : smallest;
            largest = magnitude > largest ? magnitude : largest;
        }
        return largest / smallest;
    }

    private static void balance(CsrMatrix lines, double[] crossFactors, double[] factors, double smallestShare) {
        for (int i = 0; i < factors.length; i++) {
            double smallest = Double.POSITIVE_INFINITY;
            double largest = 0;
            for (int k = lines.rowStart(i); k < lines.rowEnd(i); k++) {
                double magnitude = Math.abs(lines.value(k)) * crossFactors[lines.column(k)];
                smallest = magnitude > 0 && magnitude < smallest ? magnitude : smallest;
                largest = magnitude > largest ? magnitude : largest;
            }
            if (largest > 0) {
                factors[i] = factor(smallest, largest, smallestShare);
            }
        }
    }
}
