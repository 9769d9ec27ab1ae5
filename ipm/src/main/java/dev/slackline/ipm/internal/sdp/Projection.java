package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Products;

/**
 * The nearest matrix to X that meets the constraints. Rounding can leave an error in them that no Newton step removes.
 * This trades it for a negative eigenvalue, which is often far smaller in the user's units.
 */
final class Projection {
    // A point is projected only within a thousandfold of the tolerance, and for the work of a few Newton solves.
    private static final double REDUCTION = 1e-4;
    private static final int MOST_STEPS = 300;

    private Projection() {}

    /** Returns X + A*(w), where A(A*(w)) is the residual. */
    static double[] of(Iterate iterate) {
        LinearOperator a = iterate.form.a();
        double[] change = new double[a.columns()];
        LinearOperator gram = Products.symmetric(a.rows(), (x, y) -> {
            a.applyTransposed(x, change);
            a.apply(change, y);
        });
        double[] residual = iterate.primalResidual;
        double[] w = new double[residual.length];
        StoppingTest test = StoppingTest.relative(REDUCTION, residual);
        new ConjugateGradients(w.length, iterate.form.workers)
                .solve(gram, Preconditioner.IDENTITY, residual, w, test, MOST_STEPS);
        a.applyTransposed(w, change);
        return Vectors.of(change.length, k -> iterate.x[k] + change[k]);
    }
}
