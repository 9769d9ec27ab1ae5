package dev.slackline.preconditioners;

import dev.slackline.preconditioners.internal.Identity;
import dev.slackline.preconditioners.internal.IncompleteCholesky;
import dev.slackline.preconditioners.internal.IncompleteLu;
import dev.slackline.preconditioners.internal.Jacobi;
import dev.slackline.preconditioners.internal.Ssor;
import dev.slackline.preconditioners.internal.basis.BasisPreconditioner;
import dev.slackline.preconditioners.internal.factor.HeavyColumns;
import dev.slackline.preconditioners.internal.multigrid.Multigrid;
import dev.slackline.preconditioners.internal.network.ApproximateCholesky;
import dev.slackline.preconditioners.internal.schur.LowRank;
import dev.slackline.preconditioners.internal.schur.SchurMatrix;
import dev.slackline.sparse.internal.Ids;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** The built-in preconditioners. docs/linear-solvers.md says what each suits. */
public enum Preconditioners implements PreconditionerProvider {
    /** No preconditioning. */
    NONE,
    /** The diagonal. */
    JACOBI,
    /** Symmetric successive over-relaxation. */
    SSOR,
    /** Incomplete Cholesky in limited memory. */
    INCOMPLETE_CHOLESKY,
    /** Randomised elimination, for networks and symmetric M-matrices. */
    APPROXIMATE_CHOLESKY,
    /** The heaviest columns exactly, and the diagonal of the rest. */
    HEAVY_COLUMNS,
    /** A basis of near maximum volume. */
    BASIS,
    /** Smoothed-aggregation multigrid, for discretised differential operators. */
    AMG,
    /** Incomplete LU on the matrix's own pattern. */
    ILU0,
    /** Incomplete LU with a drop tolerance. */
    ILUT,
    /** For an SDP: the few large eigenvalues of the scaling matrix exactly, and the diagonal of the rest. */
    LOW_RANK;

    /** Returns the built-in preconditioners, followed by those that {@link ServiceLoader} finds. */
    public static List<PreconditionerProvider> all() {
        List<PreconditionerProvider> all = new ArrayList<>(List.of(values()));
        try {
            ServiceLoader.load(PreconditionerProvider.class).forEach(all::add);
        } catch (ServiceConfigurationError broken) {
            throw new IllegalArgumentException("a preconditioner cannot be loaded: " + broken.getMessage(), broken);
        }
        return List.copyOf(all);
    }

    /** Finds one of {@link #all} by its id. */
    public static PreconditionerProvider byId(String id) {
        return Ids.find("preconditioner", id, all(), PreconditionerProvider::id);
    }

    @Override
    public String id() {
        return Ids.of(this);
    }

    @Override
    public SystemPreconditioner create(SystemMatrix matrix) {
        boolean needsSymmetry = this == INCOMPLETE_CHOLESKY || this == APPROXIMATE_CHOLESKY;
        if (needsSymmetry && !matrix.isSymmetric()) {
            throw new IllegalArgumentException(id() + " needs a symmetric matrix; try ilu0, ilut or amg");
        }
        boolean isSchur = matrix.hOperator() instanceof SchurMatrix;
        boolean suitsAll = this == NONE || this == JACOBI;
        if (!suitsAll && isSchur != (this == LOW_RANK)) {
            throw new IllegalArgumentException(
                    id() + (isSchur ? " does not suit an SDP; try jacobi or low-rank" : " is for an SDP only"));
        }
        if (!suitsAll && !isSchur && !matrix.isExplicit()) {
            throw new IllegalArgumentException(id() + " needs the matrix's entries, but the problem is matrix-free");
        }
        if ((this == HEAVY_COLUMNS || this == BASIS) && matrix.h().nonzeros() > 0) {
            throw new IllegalArgumentException(id() + " needs a matrix of the form A W A', as a program has");
        }
        return switch (this) {
            case NONE -> new Identity();
            case JACOBI -> new Jacobi(matrix);
            case SSOR -> new Ssor(matrix);
            case INCOMPLETE_CHOLESKY -> new IncompleteCholesky(matrix);
            case APPROXIMATE_CHOLESKY -> new ApproximateCholesky(matrix);
            case HEAVY_COLUMNS -> new HeavyColumns(matrix);
            case BASIS -> new BasisPreconditioner(matrix);
            case AMG -> new Multigrid(matrix);
            case ILU0 -> IncompleteLu.onPattern(matrix);
            case ILUT -> IncompleteLu.withThreshold(matrix);
            case LOW_RANK -> new LowRank((SchurMatrix) matrix.hOperator());
        };
    }
}
