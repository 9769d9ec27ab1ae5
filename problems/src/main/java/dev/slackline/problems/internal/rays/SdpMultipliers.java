package dev.slackline.problems.internal.rays;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.krylov.Lsmr;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.ExactSum;
import dev.slackline.sparse.internal.matrices.Products;
import java.util.Arrays;

/**
 * Purifies a semidefinite Y with Fi.Y = 0 and F0.Y &gt; 0, which proves an SDP infeasible. With Y = D R R' D and a unit
 * diagonal in RR', a pass is a Gauss-Newton step on R. So Y stays semidefinite, and the units of its rows do not tell.
 */
public final class SdpMultipliers implements Purification {
    private final BlockLayout layout;
    private final BlockAlgebra algebra;
    private final CsrMatrix matrices;
    private final double[] y;
    private final Workers workers;

    /** The matrices are F0, F1 and so on, flattened, as rows. */
    public SdpMultipliers(BlockLayout layout, CsrMatrix matrices, double[] y, Workers workers) {
        Checks.requireLength("the ray", y.length, matrices.columns());
        this.layout = layout;
        this.matrices = matrices;
        this.y = y;
        this.workers = workers;
        algebra = new BlockAlgebra(layout);
        // A skew part has no product with a symmetric matrix.
        algebra.symmetrise(y);
    }

    @Override
    public RayProof measure() {
        double[] diagonal = algebra.diagonal(y);
        double[] largest = largestEntries(diagonal);
        RayProof proof = new RayProof();
        for (int k = matrices.rowStart(0); k < matrices.rowEnd(0); k++) {
            proof.addToMargin(matrices.value(k) * y[matrices.column(k)]);
        }
        for (int i = 1; i < matrices.rows(); i++) {
            proof.addDefect(ExactSum.rowDot(matrices, i, y), RelativeError.terms(matrices, i, largest));
        }
        if (proof.isNear(1)) {
            proof.addDefect(algebra.relativeNegativity(y, magnitudes(diagonal)), layout.largestOrder());
        }
        return proof;
    }

    @Override
    public void project(double nearlyZero) {
        workers.checkStop();
        double[] largest = largestEntries(algebra.diagonal(y));
        double[] root = root(largest, nearlyZero);
        double[] weights = Vectors.of(matrices.rows(), i -> i == 0 ? 0 : weightOf(i, largest));
        CsrMatrix relative = matrices.scaled(weights, largest);

        setFrom(root, largest);
        double[] errors = Vectors.of(weights.length, i -> weights[i] * ExactSum.rowDot(matrices, i, y));
        double[] change = new double[y.length];
        new Lsmr(errors.length, y.length, workers)
                .solve(derivative(relative, root), errors, 0, change, ACCURACY, MOST_STEPS);
        Arrays.setAll(root, k -> root[k] - change[k]);
        setFrom(root, largest);
    }

    /** Returns R, without the eigenvalues that are nearly 0. */
    private double[] root(double[] largest, double nearlyZero) {
        double[] root = Vectors.of(y.length, k -> largest[k] > 0 ? y[k] / largest[k] : 0);
        double[] eigenvalues = algebra.diagonalise(root);
        algebra.setEntries(root, (i, j, k) -> eigenvalues[j] > nearlyZero ? root[k] * Math.sqrt(eigenvalues[j]) : 0);
        return root;
    }

    /** Returns G -&gt; Fi.(GR' + RG'). */
    private LinearOperator derivative(CsrMatrix relative, double[] root) {
        double[] twice = Vectors.of(root.length, k -> 2 * root[k]);
        double[] work = new double[y.length];
        return new Products(
                relative.rows(),
                y.length,
                (change, sums) -> {
                    algebra.multiply(DenseMatrices.Form.A_BT, change, twice, work);
                    relative.apply(work, sums);
                },
                (weights, change) -> {
                    relative.applyTransposed(weights, work);
                    algebra.multiply(DenseMatrices.Form.AB, work, twice, change);
                });
    }

    private void setFrom(double[] root, double[] largest) {
        algebra.multiply(DenseMatrices.Form.A_BT, root, root, y);
        Arrays.setAll(y, k -> y[k] * largest[k]);
        algebra.symmetrise(y);
    }

    private double weightOf(int matrix, double[] largest) {
        double terms = RelativeError.terms(matrices, matrix, largest);
        return terms > Double.MIN_NORMAL ? 1 / terms : 0;
    }

    /** Returns each entry of Y as large as its diagonal allows. */
    private double[] largestEntries(double[] diagonal) {
        double[] roots = Vectors.of(diagonal.length, i -> Math.sqrt(Math.abs(diagonal[i])));
        double[] largest = new double[y.length];
        algebra.setEntries(largest, (i, j, k) -> roots[i] * roots[j]);
        return largest;
    }

    private static double[] magnitudes(double[] values) {
        return Vectors.of(values.length, k -> Math.abs(values[k]));
    }
}
