package dev.slackline.simplex.internal;

import dev.slackline.sparse.CsrMatrix;

/** Residuals as if in twice the precision: Ogita, Rump and Oishi, "Accurate sum and dot product". */
final class ExactSum {
    /** Multiplying by this splits a double into halves whose products are exact. */
    private static final double SPLITTER = 0x1p27 + 1;

    private ExactSum() {}

    /** Returns a number less the product of a matrix row with x. */
    static double residual(double side, CsrMatrix matrix, int row, double[] x) {
        double sum = side;
        double lost = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            double value = x[matrix.column(k)];
            if (value != 0) {
                double term = -matrix.value(k) * value;
                double next = sum + term;
                double taken = next - sum;
                lost += (sum - (next - taken)) + (term - taken) + productError(-matrix.value(k), value, term);
                sum = next;
            }
        }
        return sum + lost;
    }

    /** A fused multiply-add would do, but is very slow on a processor that lacks it. */
    private static double productError(double a, double b, double product) {
        double aHigh = SPLITTER * a - (SPLITTER * a - a);
        double bHigh = SPLITTER * b - (SPLITTER * b - b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        return aLow * bLow - (((product - aHigh * bHigh) - aLow * bHigh) - aHigh * bLow);
    }
}
