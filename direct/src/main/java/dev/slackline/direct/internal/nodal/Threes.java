package dev.slackline.direct.internal.nodal;

/** Matrices of three by three, as nine elements of an array, row by row. */
public final class Threes {
    private Threes() {}

    /** Sets C = AB. */
    public static void multiply(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        for (int i = 0; i < 9; i += 3) {
            double a0 = a[aAt + i];
            double a1 = a[aAt + i + 1];
            double a2 = a[aAt + i + 2];
            c[cAt + i] = a0 * b[bAt] + a1 * b[bAt + 3] + a2 * b[bAt + 6];
            c[cAt + i + 1] = a0 * b[bAt + 1] + a1 * b[bAt + 4] + a2 * b[bAt + 7];
            c[cAt + i + 2] = a0 * b[bAt + 2] + a1 * b[bAt + 5] + a2 * b[bAt + 8];
        }
    }

    public static void transpose(double[] a, int aAt, double[] b, int bAt) {
        for (int i = 0; i < 3; i++) {
            b[bAt + i] = a[aAt + 3 * i];
            b[bAt + 3 + i] = a[aAt + 3 * i + 1];
            b[bAt + 6 + i] = a[aAt + 3 * i + 2];
        }
    }
}
