package dev.slackline.problems.internal.check;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;

/**
 * The one measure of an equation's error, for every class of problem:
 *
 * <pre>
 *   |error| / (min(1, unit) + |side| + 1e-4 terms)
 * </pre>
 *
 * The side is the equation's own bound or cost, the terms are the magnitudes that were summed, and the unit comes from
 * {@link Units}. So a large number elsewhere hides no error, and neither does writing the equation in small units.
 */
public final class RelativeError {
    /** The share of a sum's terms that counts as its size. At a tolerance of 1e-8 it leaves room for rounding only. */
    public static final double CANCELLATION = 1e-4;

    /** Terms count for no more than this multiple of the data, or a point could pass by diverging. */
    private static final double MOST_GROWTH = 1e4;

    private RelativeError() {}

    public static double of(double error, double unit, double side, double terms) {
        return over(error, scale(unit, side, terms));
    }

    /** Returns the divisor. */
    public static double scale(double unit, double side, double terms) {
        return Math.min(1, unit)
                + Math.abs(side)
                + Math.min(CANCELLATION * terms, MOST_GROWTH * (unit + Math.abs(side)));
    }

    /** Returns |error| / scale, which is 0 for no error even if the scale is 0. */
    public static double over(double error, double scale) {
        return error == 0 ? 0 : Math.abs(error) / scale;
    }

    /** Returns the sum of |a x| over a row. */
    public static double terms(CsrMatrix matrix, int row, double[] x) {
        double sum = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            sum += Math.abs(matrix.value(k) * x[matrix.column(k)]);
        }
        return sum;
    }

    /** Returns |A| |x|. An operator shows no entries, and gives the lower bound |Ax|. */
    public static double[] rowTerms(LinearOperator a, double[] x, double[] product) {
        return Vectors.of(a.rows(), i -> a instanceof CsrMatrix matrix ? terms(matrix, i, x) : Math.abs(product[i]));
    }

    /** Returns |A'| |y|, or for an operator |A'y|. */
    public static double[] columnTerms(LinearOperator a, double[] y, double[] product) {
        if (!(a instanceof CsrMatrix matrix)) {
            return Vectors.of(product.length, j -> Math.abs(product[j]));
        }
        double[] sums = new double[matrix.columns()];
        for (int i = 0; i < y.length; i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i) && y[i] != 0; k++) {
                sums[matrix.column(k)] += Math.abs(matrix.value(k) * y[i]);
            }
        }
        return sums;
    }
}
