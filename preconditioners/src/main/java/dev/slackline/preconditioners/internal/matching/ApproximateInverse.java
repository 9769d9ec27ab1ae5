package dev.slackline.preconditioners.internal.matching;

import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.preconditioners.internal.IncompleteLu;
import dev.slackline.preconditioners.internal.factor.StaticPivotLu;
import dev.slackline.preconditioners.internal.multigrid.Multigrid;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.SignSymmetry;
import org.jspecify.annotations.Nullable;

/**
 * A fixed linear approximation G of the inverse of B + diag(shifts), for a B like an M-matrix, and its exact transpose.
 * Each is a multigrid cycle, or a few steps of Richardson's iteration with an incomplete LU, or else a complete factor.
 */
final class ApproximateInverse {
    /** The error of G enters twice, so one step is too rough. Beyond three they cost more than they save. */
    private static final int STEPS_WITHOUT_LEVELS = 3;

    private final int steps;
    private final Direction forward;
    private final Direction transposed;
    private final double[] residual;
    private final double[] correction;

    private record Direction(SystemMatrix matrix, SystemPreconditioner cycle) {}

    private ApproximateInverse(Direction forward, Direction transposed, int steps) {
        this.forward = forward;
        this.transposed = transposed;
        this.steps = steps;
        residual = new double[steps > 1 ? forward.matrix.rows() : 0];
        correction = new double[residual.length];
    }

    static ApproximateInverse withoutFill(CsrMatrix b, double[] shifts, boolean multilevel, Workers workers) {
        SystemMatrix matrix = SystemMatrix.shifted(b, shifts, workers);
        SystemMatrix transpose = matrix.isSymmetric() ? matrix : SystemMatrix.shifted(b.transpose(), shifts, workers);
        if (multilevel && Multigrid.suits(b)) {
            Multigrid multigrid = new Multigrid(matrix);
            Direction forward = new Direction(matrix, multigrid);
            return new ApproximateInverse(
                    forward,
                    matrix.isSymmetric() ? forward : new Direction(transpose, multigrid.transposed(transpose)),
                    1);
        }
        return new ApproximateInverse(
                new Direction(matrix, IncompleteLu.onPattern(matrix)),
                new Direction(transpose, IncompleteLu.onPattern(transpose)),
                STEPS_WITHOUT_LEVELS);
    }

    /** Returns the exact inverse of the same matrix, or null if factoring it takes more than the given work. */
    @Nullable
    ApproximateInverse factored(double workLimit) {
        int n = forward.matrix.rows();
        int triangles = forward.matrix.isSymmetric() ? 1 : 4;
        FactorPlan plan = FactorPlan.cheapest(
                StaticPivotLu.symmetricTerms(forward.matrix), CsrMatrix.zero(0, 0), n, workLimit / triangles, 1);
        if (plan == null) {
            return null;
        }
        Direction exact = new Direction(
                forward.matrix, new StaticPivotLu(forward.matrix, plan, SignSymmetry.signs(forward.matrix.h())));
        return new ApproximateInverse(
                exact,
                forward.matrix.isSymmetric()
                        ? exact
                        : new Direction(
                                transposed.matrix,
                                new StaticPivotLu(transposed.matrix, plan, SignSymmetry.signs(transposed.matrix.h()))),
                1);
    }

    /** Catches up with the shifts. */
    void update() {
        forward.cycle.update();
        if (!transposed.equals(forward)) {
            transposed.cycle.update();
        }
    }

    void apply(double[] r, double[] z) {
        iterate(forward, r, z);
    }

    void applyTransposed(double[] r, double[] z) {
        iterate(transposed, r, z);
    }

    long nonzeros() {
        return forward.cycle.nonzeros() + (transposed.equals(forward) ? 0 : transposed.cycle.nonzeros());
    }

    /** Returns the work of one application, in either direction. */
    double applyWork() {
        return steps * forward.cycle.applyWork() + (steps - 1) * forward.matrix.productWork();
    }

    double updateWork() {
        return 2 * forward.cycle.updateWork();
    }

    private void iterate(Direction direction, double[] r, double[] z) {
        direction.cycle.apply(r, z);
        for (int step = 1; step < steps; step++) {
            direction.matrix.apply(z, residual);
            Loops.FASTEST.combine(1, r, -1, residual, 0, r.length);
            direction.cycle.apply(residual, correction);
            Loops.FASTEST.addScaled(1, correction, 0, z, 0, z.length);
        }
    }
}
