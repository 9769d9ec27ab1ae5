package dev.slackline.sparse.internal;

/** Argument checks whose messages name the argument and the offending value. */
public final class Checks {
    private Checks() {}

    public static void requireShape(int rows, int columns) {
        if (rows < 0 || columns < 0) {
            throw new IllegalArgumentException("a matrix cannot be " + rows + " x " + columns);
        }
    }

    public static void requireSquare(String name, int rows, int columns) {
        if (rows != columns) {
            throw new IllegalArgumentException(name + " must be square, not " + rows + " x " + columns);
        }
    }

    public static void requireLength(String name, int length, int expected) {
        if (length != expected) {
            throw new IllegalArgumentException(name + " has length " + length + " but needs " + expected);
        }
    }

    public static void requireFinite(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new IllegalArgumentException(name + "[" + i + "] is " + values[i]);
            }
        }
    }

    /** Returns the value if it lies strictly between the limits. */
    public static double requireBetween(String name, double value, double low, double high) {
        if (!(value > low && value < high)) {
            throw new IllegalArgumentException(name + " must lie in (" + low + ", " + high + "), not " + value);
        }
        return value;
    }

    public static void requireProduct(double[] x, int inputLength, double[] y, int outputLength) {
        requireLength("x", x.length, inputLength);
        requireLength("y", y.length, outputLength);
        if (x == y && outputLength > 0) {
            throw new IllegalArgumentException("a product cannot overwrite its own input");
        }
    }
}
