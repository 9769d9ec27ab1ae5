package dev.slackline.ipm.internal.sdp;

import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;

/**
 * The nearest matrix to X that meets the constraints. Rounding can leave an error in them that no Newton step removes.
 * This trades it for a negative eigenvalue, which is often far smaller in the user's units.
 */
final class Projection implements LinearOperator {
    private static final double REDUCTION = 1e-4;
    private static final int MOST_STEPS = 300;

    private final CsrMatrix a;
    private final double[] change;

    private Projection(CsrMatrix a) {
        this.a = a;
        change = new double[a.columns()];
    }

    /** Returns X + A*(w), where A(A*(w)) is the residual. */
    static double[] of(SdpIterate iterate) {
        Projection gram = new Projection(iterate.form.a);
        double[] residual = iterate.primalResidual;
        double[] w = new double[residual.length];
        new ConjugateGradients(w.length, iterate.form.workers)
                .solve(
                        gram,
                        Preconditioner.IDENTITY,
                        residual,
                        w,
                        StoppingTest.relative(REDUCTION, residual),
                        MOST_STEPS);
        gram.a.applyTransposed(w, gram.change);
        return Vectors.of(iterate.x.length, k -> iterate.x[k] + gram.change[k]);
    }

    @Override
    public int rows() {
        return a.rows();
    }

    @Override
    public int columns() {
        return a.rows();
    }

    @Override
    public void apply(double[] x, double[] y) {
        a.applyTransposed(x, change);
        a.apply(change, y);
    }
}
