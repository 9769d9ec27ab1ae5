package dev.slackline.problems.internal.nonlinear;

import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** A user's F, with the box outside which it may not be called. */
public final class BoxedFunction {
    public final double[] lower;
    public final double[] upper;
    private final BiConsumer<double[], double[]> function;

    public BoxedFunction(BiConsumer<double[], double[]> function, double[] lower, double[] upper) {
        this.function = function;
        this.lower = lower;
        this.upper = upper;
    }

    public int size() {
        return lower.length;
    }

    /** Writes F at a point of the box. Returns false if it is undefined there. */
    public boolean evaluate(double[] x, double[] f) {
        return call(function, x, f);
    }

    /** Has a function fill an array of zeros, and tells whether all came out finite. One that throws leaves NaN. */
    public static boolean call(BiConsumer<double[], double[]> function, double[] x, double[] result) {
        Arrays.fill(result, 0);
        try {
            function.accept(x, result);
        } catch (ArithmeticException undefined) {
            Arrays.fill(result, Double.NaN);
        }
        return Double.isFinite(Vectors.maxAbs(result));
    }

    public double project(int column, double value) {
        return value < lower[column] ? lower[column] : value > upper[column] ? upper[column] : value;
    }

    public double[] projected(double[] x) {
        return Vectors.of(x.length, j -> project(j, x[j]));
    }

    /** Returns a step from a value; or its opposite, if the box has no room for it; or else what room there is. */
    double stepWithin(int column, double value, double step) {
        double forward = project(column, value + step) - value;
        if (value + step >= lower[column] && value + step <= upper[column]) {
            return forward;
        }
        double backward = project(column, value - step) - value;
        return Math.abs(forward) >= Math.abs(backward) ? forward : backward;
    }

    /** Returns the size that a variable near 0 is taken to have in a difference. */
    static double typicalSize(double[] x) {
        double largest = Vectors.maxAbs(x);
        return largest > 0 ? Math.min(1, largest) : 1;
    }
}
