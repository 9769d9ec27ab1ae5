package dev.slackline.study.internal.linear;

import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.internal.newton.KktSolver;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.multigrid.Multigrid;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.support.internal.names.Ids;
import java.util.Arrays;

/** What a square matrix's entries show of it, and so which solvers suit it. */
enum MatrixKind {
    /** Symmetric with a positive diagonal, and so perhaps positive definite. */
    POSITIVE,
    INDEFINITE,
    UNSYMMETRIC;

    static MatrixKind of(CsrMatrix matrix) {
        if (!Operators.isSymmetric(matrix)) {
            return UNSYMMETRIC;
        }
        return Arrays.stream(matrix.diagonal()).allMatch(element -> element > 0) ? POSITIVE : INDEFINITE;
    }

    KrylovMethod usualKrylov() {
        return switch (this) {
            case POSITIVE -> KrylovMethod.PCG;
            case INDEFINITE -> KrylovMethod.MINRES;
            case UNSYMMETRIC -> KrylovMethod.GMRES;
        };
    }

    PreconditionerProvider usualPreconditioner(CsrMatrix matrix) {
        return switch (this) {
            case POSITIVE -> Preconditioners.INCOMPLETE_CHOLESKY;
            case INDEFINITE -> Preconditioners.JACOBI;
            case UNSYMMETRIC -> Multigrid.suits(matrix) ? Preconditioners.AMG : Preconditioners.ILUT;
        };
    }

    void requireSuits(KrylovMethod method) {
        if (this == UNSYMMETRIC && (KktSolver.isConjugateGradients(method) || method == KrylovMethod.MINRES)) {
            throw new IllegalArgumentException(
                    Ids.of(method) + " needs a symmetric matrix, and this one is not; use gmres");
        }
        if (this == INDEFINITE && KktSolver.isConjugateGradients(method)) {
            throw new IllegalArgumentException(
                    "pcg needs a positive definite matrix, and this one's diagonal is not positive; use minres");
        }
    }

    /** Relaxation and incomplete factors with no pivoting divide by the diagonal. */
    static void requireSuits(CsrMatrix matrix, PreconditionerProvider provider) {
        boolean divides = provider.id().matches("(ssor|amg|ilu0)(:.*)?");
        if (divides && Arrays.stream(matrix.diagonal()).anyMatch(element -> element == 0)) {
            throw new IllegalArgumentException(provider.id() + " needs a diagonal with no zeros; try jacobi or ilut");
        }
    }
}
