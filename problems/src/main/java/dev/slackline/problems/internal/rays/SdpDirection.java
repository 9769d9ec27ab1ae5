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
import java.util.function.IntToDoubleFunction;

/**
 * Purifies a direction d with c'd &lt; 0 and a semidefinite S = d1 F1 + ... + dm Fm, along which an SDP is unbounded. A
 * pass makes V'SV = 0 for the eigenvectors V that are negative or nearly null, by the least relative change of d.
 */
public final class SdpDirection implements Purification {
    private final BlockLayout layout;
    private final BlockAlgebra algebra;

    /** F0, F1 and so on, flattened, as columns. */
    private final CsrMatrix byEntry;

    private final CsrMatrix rowSizes;
    private final IntToDoubleFunction cost;
    private final double[] d;
    private final Workers workers;

    /** The row sizes are those of {@link SdpUnits}. */
    public SdpDirection(
            BlockLayout layout,
            CsrMatrix matrices,
            CsrMatrix rowSizes,
            IntToDoubleFunction cost,
            double[] d,
            Workers workers) {
        Checks.requireLength("the ray", d.length, matrices.rows() - 1);
        this.layout = layout;
        this.rowSizes = rowSizes;
        this.cost = cost;
        this.d = d;
        this.workers = workers;
        algebra = new BlockAlgebra(layout);
        byEntry = matrices.transpose();
    }

    @Override
    public RayProof measure() {
        RayProof proof = new RayProof();
        for (int j = 0; j < d.length; j++) {
            proof.addToMargin(-cost.applyAsDouble(j) * d[j]);
        }
        if (proof.isExact()) {
            proof.addDefect(algebra.relativeNegativity(sum(), rowTerms()), layout.largestOrder());
        }
        return proof;
    }

    @Override
    public void project(double nearlyZero) {
        workers.checkStop();
        double[] terms = rowTerms();
        double[] roots = Vectors.of(terms.length, i -> terms[i] > Double.MIN_NORMAL ? 1 / Math.sqrt(terms[i]) : 0);
        double[] weights = new double[layout.length()];
        algebra.setEntries(weights, (i, j, k) -> roots[i] * roots[j]);
        double[] sum = sum();
        Arrays.setAll(sum, k -> weights[k] * sum[k]);

        double[] held = sum.clone();
        double[] eigenvalues = algebra.diagonalise(held);
        double limit = nearlyZero * layout.largestOrder();
        algebra.setEntries(held, (i, j, k) -> eigenvalues[j] <= limit ? held[k] : 0);
        double[] errors = new double[sum.length];
        restrict(sum, held, errors);

        double[] shares = new double[d.length + 1];
        LinearOperator derivative = restricted(byEntry.scaled(weights, withoutF0()), held);
        new Lsmr(errors.length, shares.length, workers).solve(derivative, errors, 0, shares, ACCURACY, MOST_STEPS);
        Arrays.setAll(d, j -> Purification.shrunk(d[j], shares[j + 1]));
    }

    /** Returns t -&gt; V'(t1 F1 + ... + tm Fm)V. */
    private LinearOperator restricted(CsrMatrix relative, double[] v) {
        double[] whole = new double[v.length];
        double[] half = new double[v.length];
        return new Products(
                v.length,
                relative.columns(),
                (shares, part) -> {
                    relative.apply(shares, whole);
                    restrict(whole, v, part);
                },
                (part, shares) -> {
                    algebra.multiply(DenseMatrices.Form.AB, v, part, half);
                    algebra.multiply(DenseMatrices.Form.A_BT, half, v, whole);
                    relative.applyTransposed(whole, shares);
                });
    }

    private void restrict(double[] matrix, double[] v, double[] part) {
        double[] half = new double[v.length];
        algebra.multiply(DenseMatrices.Form.AB, matrix, v, half);
        algebra.multiply(DenseMatrices.Form.AT_B, v, half, part);
    }

    private double[] sum() {
        double[] weights = withoutF0();
        return Vectors.of(layout.length(), k -> ExactSum.rowDot(byEntry, k, weights));
    }

    private double[] withoutF0() {
        return Vectors.of(d.length + 1, i -> i == 0 ? 0 : d[i - 1]);
    }

    private double[] rowTerms() {
        return Vectors.of(layout.order(), i -> RelativeError.terms(rowSizes, i, d));
    }
}
