package dev.slackline.sparse.internal;

import dev.slackline.sparse.internal.matrices.VectorKernels;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Small conveniences for set-up code. Hot loops use {@link VectorKernels}. */
public final class Vectors {
    private Vectors() {}

    public static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    public static double[] of(int length, IntToDoubleFunction element) {
        double[] vector = new double[length];
        Arrays.setAll(vector, element);
        return vector;
    }

    public static int[] filledInts(int length, int value) {
        int[] vector = new int[length];
        Arrays.fill(vector, value);
        return vector;
    }

    /** Returns 0, 1, ..., length - 1. */
    public static int[] identity(int length) {
        return IntStream.range(0, length).toArray();
    }

    public static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int i = 0; i < permutation.length; i++) {
            inverse[permutation[i]] = i;
        }
        return inverse;
    }

    public static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
    }

    /** Returns the largest magnitude, or NaN if there is a NaN. */
    public static double maxAbs(double[] x) {
        return Loops.FASTEST.maxAbs(x, 0, x.length);
    }

    public static double sumAbs(double[] x) {
        double sum = 0;
        for (double element : x) {
            sum += Math.abs(element);
        }
        return sum;
    }

    public static double dot(double[] x, double[] y) {
        return Loops.FASTEST.dot(x, y, 0, x.length);
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    public static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }
}
