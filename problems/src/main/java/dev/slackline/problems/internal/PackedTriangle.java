package dev.slackline.problems.internal;

/** A symmetric matrix by its lower triangle, row after row. */
public final class PackedTriangle {
    private PackedTriangle() {}

    public static long length(long order) {
        return order * (order + 1) / 2;
    }

    /** Returns the order of the largest triangle that fits in a length. That is also the row of the element after it. */
    public static int order(int length) {
        return (int) ((Math.sqrt(8.0 * length + 1) - 1) / 2);
    }

    /** Returns the place of an entry of either triangle. */
    public static int place(int row, int column) {
        return (int) length(Math.max(row, column)) + Math.min(row, column);
    }

    public static int column(int place) {
        return place - place(order(place), 0);
    }

    public static boolean isDiagonal(int place) {
        return column(place) == order(place);
    }

    /** Writes the whole matrix of a triangle, each from some index, with a factor on the entries off its diagonal. */
    public static void unpack(double[] packed, int from, int order, double factor, double[] matrix, int start) {
        for (int i = 0, k = from; i < order; i++) {
            for (int j = 0; j <= i; j++, k++) {
                matrix[start + i * order + j] = i == j ? packed[k] : factor * packed[k];
                matrix[start + j * order + i] = matrix[start + i * order + j];
            }
        }
    }

    /** Does the reverse, for the symmetric part of a matrix. */
    public static void pack(double[] matrix, int start, int order, double factor, double[] packed, int from) {
        for (int i = 0, k = from; i < order; i++) {
            for (int j = 0; j <= i; j++, k++) {
                packed[k] = (i == j ? 1 : factor) * (matrix[start + i * order + j] + matrix[start + j * order + i]) / 2;
            }
        }
    }
}
