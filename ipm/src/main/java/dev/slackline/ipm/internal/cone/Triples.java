package dev.slackline.ipm.internal.cone;

import java.util.Arrays;

/** Algebra in three dimensions. Matrices are stored row after row. */
final class Triples {
    private static final int MOST_SWEEPS = 8;

    /** Rows whose cosine is below this count as orthogonal. */
    private static final double ORTHOGONAL = 1e-15;

    private Triples() {}

    static double dot(double[] a, int aAt, double[] b, int bAt) {
        return a[aAt] * b[bAt] + a[aAt + 1] * b[bAt + 1] + a[aAt + 2] * b[bAt + 2];
    }

    static void cross(double[] a, int aAt, double[] b, int bAt, double[] out, int at) {
        out[at] = a[aAt + 1] * b[bAt + 2] - a[aAt + 2] * b[bAt + 1];
        out[at + 1] = a[aAt + 2] * b[bAt] - a[aAt] * b[bAt + 2];
        out[at + 2] = a[aAt] * b[bAt + 1] - a[aAt + 1] * b[bAt];
    }

    static void scale(double factor, double[] v, int at) {
        v[at] *= factor;
        v[at + 1] *= factor;
        v[at + 2] *= factor;
    }

    /** Writes the upper triangle R with R'R = F'F, by Gram and Schmidt's method. It spoils F, which has three columns. */
    static void triangularise(double[] f, double[] r, int at) {
        Arrays.fill(r, at, at + 9, 0);
        for (int i = 0; i < 3; i++) {
            double norm = Math.sqrt(columnDot(f, i, i));
            r[at + 4 * i] = norm;
            for (int j = i + 1; j < 3; j++) {
                r[at + 3 * i + j] = columnDot(f, i, j) / norm;
                for (int row = 0; row < f.length; row += 3) {
                    f[row + j] -= r[at + 3 * i + j] / norm * f[row + i];
                }
            }
        }
    }

    /** Overwrites b with the solution of R'x = b. */
    static void solveTransposed(double[] r, int at, double[] b) {
        b[0] /= r[at];
        b[1] = (b[1] - r[at + 1] * b[0]) / r[at + 4];
        b[2] = (b[2] - r[at + 2] * b[0] - r[at + 5] * b[1]) / r[at + 8];
    }

    /** Overwrites b with the solution of Rx = b. */
    static void solve(double[] r, int at, double[] b) {
        b[2] /= r[at + 8];
        b[1] = (b[1] - r[at + 5] * b[2]) / r[at + 4];
        b[0] = (b[0] - r[at + 1] * b[1] - r[at + 2] * b[2]) / r[at];
    }

    /** Turns the rows of V until they are orthogonal, which keeps V'V. Jacobi's rotations keep a short row's digits too. */
    static void orthogonalise(double[] v) {
        boolean hasTurned = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && hasTurned; sweep++) {
            hasTurned = turn(v, 0, 3);
            hasTurned |= turn(v, 0, 6);
            hasTurned |= turn(v, 3, 6);
        }
    }

    private static boolean turn(double[] v, int one, int other) {
        double first = dot(v, one, v, one);
        double second = dot(v, other, v, other);
        double mixed = dot(v, one, v, other);
        if (!(mixed * mixed > ORTHOGONAL * ORTHOGONAL * first * second)) {
            return false;
        }
        double cotangent = (second - first) / (2 * mixed);
        double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
        double cos = 1 / Math.sqrt(1 + tangent * tangent);
        for (int i = 0; i < 3; i++) {
            double kept = v[one + i];
            v[one + i] = cos * (kept - tangent * v[other + i]);
            v[other + i] = cos * (v[other + i] + tangent * kept);
        }
        return true;
    }

    private static double columnDot(double[] f, int i, int j) {
        double sum = 0;
        for (int row = 0; row < f.length; row += 3) {
            sum += f[row + i] * f[row + j];
        }
        return sum;
    }
}
