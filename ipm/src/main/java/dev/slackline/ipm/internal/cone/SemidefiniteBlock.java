package dev.slackline.ipm.internal.cone;

import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.problems.internal.PackedTriangle;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * One semidefinite cone in the scaling of Nesterov and Todd: G^-1 S G^-T = G'ZG is a diagonal Lambda, and D takes dS to
 * W^-1 dS W^-1 for W = GG'. Its slice is a lower triangle whose entries off the diagonal carry the root of 2.
 */
final class SemidefiniteBlock implements Cones {
    private static final double ROOT_OF_TWO = Math.sqrt(2);

    /** A smaller share of the largest eigenvalue of W is rounding. */
    private static final double LEAST_SHARE = 1e-16;

    private final Axes axes;
    private final int cone;
    private final int at;
    private final int n;
    private final double[] g;
    private final double[] inverseTransposed;
    private final double[] first;
    private final double[] second;
    private final double[] third;
    private final double[] packed;
    private double[] lambda = {};

    SemidefiniteBlock(Axes axes, int cone) {
        this.axes = axes;
        this.cone = cone;
        at = axes.first(cone);
        n = PackedTriangle.order(axes.size(cone));
        g = new double[n * n];
        inverseTransposed = new double[n * n];
        first = new double[n * n];
        second = new double[n * n];
        third = new double[n * n];
        packed = new double[axes.size(cone)];
    }

    @Override
    public int degree() {
        return n;
    }

    @Override
    public void setToUnit(double size, double[] v) {
        for (int k = 0; k < packed.length; k++) {
            v[at + k] = PackedTriangle.isDiagonal(k) ? size : 0;
        }
    }

    /** With S = LL' and L'ZL = V Lambda^2 V', G is L V Lambda^(-1/2). */
    @Override
    public void scale(double[] s, double[] z) {
        PackedTriangle.unpack(s, at, n, 1 / ROOT_OF_TWO, third);
        if (!DenseMatrices.cholesky(n, 0, third)) {
            Arrays.fill(third, Double.NaN);
        }
        for (int column = 1; column < n; column++) {
            Arrays.fill(third, column * n, column * n + column, 0);
        }
        transform(z, third, first);
        lambda = DenseMatrices.diagonalise(n, 0, first);
        Arrays.setAll(lambda, i -> Math.sqrt(lambda[i]));
        DenseMatrices.multiply(DenseMatrices.Form.AB, n, 0, third, first, g);
        DenseMatrices.solveTransposed(n, 0, third, first);
        for (int k = 0; k < g.length; k++) {
            double root = Math.sqrt(lambda[k / n]);
            g[k] /= root;
            inverseTransposed[k] = first[k] * root;
        }
        DenseMatrices.multiply(DenseMatrices.Form.A_BT, n, 0, g, g, first);
        writeAxes(DenseMatrices.diagonalise(n, 0, first), first);
    }

    @Override
    public void aim(double mu, double[] target) {
        Arrays.fill(first, 0);
        for (int i = 0; i < n; i++) {
            first[i * n + i] = mu - lambda[i] * lambda[i];
        }
        Arrays.fill(target, at, at + packed.length, 0);
        addUnscaled(1, target);
    }

    @Override
    public void correct(double[] ds, double[] dz, double[] target) {
        transform(ds, inverseTransposed, first);
        transform(dz, g, third);
        DenseMatrices.multiply(DenseMatrices.Form.AB, n, 0, first, third, second);
        DenseMatrices.symmetrise(n, 0, second);
        Vectors.copy(second, first);
        addUnscaled(-1, target);
    }

    @Override
    public double reach(double[] ds, double[] dz, double longest) {
        return 1 / Math.max(1 / longest, Math.max(inverseReach(ds, inverseTransposed), inverseReach(dz, g)));
    }

    private double inverseReach(double[] change, double[] factor) {
        transform(change, factor, first);
        for (int k = 0; k < first.length; k++) {
            first[k] /= Math.sqrt(lambda[k / n] * lambda[k % n]);
        }
        return -DenseMatrices.eigenvalues(n, 0, first)[0];
    }

    /** Writes F'MF for the matrix M of a slice. */
    private void transform(double[] v, double[] factor, double[] result) {
        PackedTriangle.unpack(v, at, n, 1 / ROOT_OF_TWO, result);
        DenseMatrices.multiply(DenseMatrices.Form.AB, n, 0, result, factor, second);
        DenseMatrices.multiply(DenseMatrices.Form.AT_B, n, 0, factor, second, result);
    }

    /** Adds a multiple of G^-T U G^-1, where Lambda o U is the first workspace. */
    private void addUnscaled(double factor, double[] target) {
        for (int k = 0; k < first.length; k++) {
            first[k] *= 2 / (lambda[k / n] + lambda[k % n]);
        }
        DenseMatrices.multiply(DenseMatrices.Form.AB, n, 0, inverseTransposed, first, second);
        DenseMatrices.multiply(DenseMatrices.Form.A_BT, n, 0, second, inverseTransposed, first);
        PackedTriangle.pack(first, n, ROOT_OF_TWO, packed, 0);
        Loops.FASTEST.addScaled(factor, packed, 0, target, at, packed.length);
    }

    /** The axes are the symmetric products of two eigenvectors of W. */
    private void writeAxes(double[] omega, double[] u) {
        double least = LEAST_SHARE * omega[n - 1];
        int next = axes.rowStart(cone, at);
        for (int i = 0, element = at; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                axes.stiffness[element++] = 1 / (Math.max(least, omega[i]) * Math.max(least, omega[j]));
                writeRow(i, j, u, next);
                next += packed.length;
            }
        }
    }

    private void writeRow(int i, int j, double[] u, int start) {
        double factor = i == j ? 1 / ROOT_OF_TWO : 1;
        for (int a = 0, k = start; a < n; a++) {
            for (int b = 0; b <= a; b++) {
                double entry = u[a * n + i] * u[b * n + j] + u[b * n + i] * u[a * n + j];
                axes.vectors[k++] = factor * (a == b ? entry / ROOT_OF_TWO : entry);
            }
        }
    }
}
