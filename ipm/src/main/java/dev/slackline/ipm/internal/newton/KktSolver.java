package dev.slackline.ipm.internal.newton;

import dev.slackline.direct.internal.lu.ExcessiveFillException;
import dev.slackline.ipm.KrylovMethod;
import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.Gmres;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.krylov.Minres;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.preconditioners.internal.basis.BasisPreconditioner;
import dev.slackline.preconditioners.internal.factor.HeavyColumns;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One way to solve a Newton system: a formulation, a Krylov method and a preconditioner.
 *
 * @param direct whether the preconditioner is a complete factor, so that the Krylov method only refines
 * @param applied the preconditioner as the formulation needs it
 */
public record KktSolver(
        String id,
        boolean direct,
        Formulation formulation,
        KrylovSolver krylov,
        SystemPreconditioner preconditioner,
        Preconditioner applied) {
    /** Vector operations of a Krylov step, for each unknown. */
    public static final double VECTOR_WORK = 3;

    /** Longer cycles converge faster, but each step orthogonalises against the whole cycle. */
    private static final int GMRES_RESTART = 40;

    public static KrylovSolver krylov(KrylovMethod method, int size, Workers workers) {
        return switch (method) {
            case AUTO, PCG -> new ConjugateGradients(size, workers);
            case DEFLATED_PCG -> ConjugateGradients.deflated(size, workers);
            case MINRES -> new Minres(size, workers);
            case GMRES -> new Gmres(size, GMRES_RESTART, workers);
        };
    }

    public static boolean isConjugateGradients(KrylovMethod method) {
        return method == KrylovMethod.PCG || method == KrylovMethod.DEFLATED_PCG;
    }

    /** Returns the basis by which a primal residual can be moved into the complementarity row, if there is one. */
    public @Nullable BasisPreconditioner shiftingBasis() {
        return formulation.allowsShift() && preconditioner instanceof BasisPreconditioner basis ? basis : null;
    }

    /** Tells whether its last set-up was a complete factorization, if only in all but name. */
    boolean factorsCompletely() {
        return direct || (preconditioner instanceof HeavyColumns heavy && heavy.fillsCompleteFactor());
    }

    /** Makes a first set-up that can fill in throw an {@link ExcessiveFillException} beyond some work. */
    void limitFirstSetUp(double work) {
        if (preconditioner instanceof BasisPreconditioner basis) {
            basis.limitFirstBasis(work);
        }
    }

    /** Returns the work of one Krylov step. */
    double stepWork() {
        return formulation.productWork + preconditioner.applyWork() + VECTOR_WORK * formulation.residual.length;
    }
}
