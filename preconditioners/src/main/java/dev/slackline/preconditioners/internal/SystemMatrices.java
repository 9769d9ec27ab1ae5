package dev.slackline.preconditioners.internal;

import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.direct.internal.plan.MatrixTerms;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** Shows a system matrix to the code that multiplies it out and plans its factorization. */
public final class SystemMatrices {
    private SystemMatrices() {}

    public static MatrixTerms terms(SystemMatrix matrix) {
        return new MatrixTerms(
                matrix::h, matrix::a, matrix::aTransposed, matrix::weight, matrix::shift, matrix.workers());
    }

    /** Returns the cheapest plan for a matrix with no quadratic coupling, or null if every plan is beyond a limit. */
    public static @Nullable FactorPlan plan(SystemMatrix matrix, double workLimit, int uses) {
        int n = matrix.a().columns();
        return FactorPlan.cheapest(terms(matrix), CsrMatrix.zero(n, n), matrix.productWork(), workLimit, uses);
    }
}
