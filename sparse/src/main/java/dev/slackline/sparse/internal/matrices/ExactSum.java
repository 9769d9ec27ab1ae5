package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.CsrMatrix;
import java.io.Serializable;

/** A sum of products as if in twice the precision: Ogita, Rump and Oishi, "Accurate sum and dot product". */
public final class ExactSum implements Serializable {
    private static final long serialVersionUID = 1;

    /** Multiplying by this splits a double into halves whose products are exact. */
    private static final double SPLITTER = 0x1p27 + 1;

    private double sum;
    private double lost;

    /** Returns a number less the product of a matrix row with x. */
    public static double residual(double side, CsrMatrix matrix, int row, double[] x) {
        double sum = side;
        double lost = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            double value = x[matrix.column(k)];
            if (value != 0) {
                double term = -matrix.value(k) * value;
                lost += sumError(sum, term) + productError(-matrix.value(k), value, term);
                sum += term;
            }
        }
        return sum + lost;
    }

    /** Returns the product of a matrix row with x. */
    public static double rowDot(CsrMatrix matrix, int row, double[] x) {
        return -residual(0, matrix, row, x);
    }

    public void addProduct(double a, double b) {
        double term = a * b;
        lost += sumError(sum, term) + productError(a, b, term);
        sum += term;
    }

    public void merge(ExactSum other) {
        lost += other.lost + sumError(sum, other.sum);
        sum += other.sum;
    }

    public double value() {
        return sum + lost;
    }

    private static double sumError(double a, double b) {
        double sum = a + b;
        double taken = sum - a;
        return (a - (sum - taken)) + (b - taken);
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
