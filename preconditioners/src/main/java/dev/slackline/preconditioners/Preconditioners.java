package dev.slackline.preconditioners;

import dev.slackline.direct.internal.blocks.SchurMatrix;
import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Parameter;
import dev.slackline.plugins.Plugin;
import dev.slackline.preconditioners.internal.Identity;
import dev.slackline.preconditioners.internal.IncompleteCholesky;
import dev.slackline.preconditioners.internal.IncompleteLu;
import dev.slackline.preconditioners.internal.Jacobi;
import dev.slackline.preconditioners.internal.Ssor;
import dev.slackline.preconditioners.internal.basis.BasisPreconditioner;
import dev.slackline.preconditioners.internal.factor.HeavyColumns;
import dev.slackline.preconditioners.internal.lowrank.LowRank;
import dev.slackline.preconditioners.internal.matching.MatchingPreconditioner;
import dev.slackline.preconditioners.internal.multigrid.Multigrid;
import dev.slackline.preconditioners.internal.network.ApproximateCholesky;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.support.internal.names.Catalogue;
import dev.slackline.support.internal.names.Ids;
import java.util.List;
import java.util.ServiceLoader;

/** The built-in preconditioners. docs/linear-solvers.md says what each suits. */
public enum Preconditioners implements PreconditionerProvider {
    /** No preconditioning. */
    NONE("No preconditioning"),
    /** The diagonal. */
    JACOBI("The diagonal"),
    /** Symmetric successive over-relaxation. */
    SSOR("Symmetric successive over-relaxation"),
    /** Incomplete Cholesky in limited memory. */
    INCOMPLETE_CHOLESKY("Incomplete Cholesky in limited memory"),
    /** Randomised elimination, for networks and symmetric M-matrices. */
    APPROXIMATE_CHOLESKY("Randomised elimination, for networks and symmetric M-matrices"),
    /** The heaviest columns exactly, and the diagonal of the rest. */
    HEAVY_COLUMNS("The heaviest columns exactly, and the diagonal of the rest"),
    /** A basis of near maximum volume. */
    BASIS("A basis of near maximum volume"),
    /** Smoothed-aggregation multigrid, for discretised differential operators. */
    AMG("Smoothed-aggregation multigrid"),
    /** Incomplete LU on the matrix's own pattern. */
    ILU0("Incomplete LU on the matrix's own pattern"),
    /** Incomplete LU with a drop tolerance. It is never symmetric. */
    ILUT("Incomplete LU with a drop tolerance"),
    /** For an SDP: the few large eigenvalues of the scaling matrix exactly, and the diagonal of the rest. */
    LOW_RANK("For an SDP, the few large eigenvalues of the scaling matrix exactly"),
    /** For state equations, as in control problems and decision processes: a basis that is solved with no fill. */
    MATCHING("For state equations, a basis that is solved with no fill");

    private static final String KIND = "preconditioner";

    private final String description;

    Preconditioners(String description) {
        this.description = description;
    }

    /** Returns the built-in preconditioners, followed by those that {@link ServiceLoader} finds. */
    public static List<PreconditionerProvider> all() {
        return Catalogue.of(KIND, List.of(values()), ServiceLoader.load(PreconditionerProvider.class), Plugin::id);
    }

    /** Finds one of {@link #all} by its id, perhaps with arguments, as in {@code ssor:relaxation=1.5}. */
    public static PreconditionerProvider parse(String text) {
        PreconditionerProvider provider = Catalogue.find(KIND, text, all(), Plugin::id);
        return text.contains(":") ? provider.with(Arguments.parse(provider, text)) : provider;
    }

    @Override
    public String id() {
        return Ids.of(this);
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<Parameter> parameters() {
        return switch (this) {
            case SSOR -> List.of(Ssor.RELAXATION);
            case INCOMPLETE_CHOLESKY -> List.of(IncompleteCholesky.FILL);
            case HEAVY_COLUMNS -> List.of(HeavyColumns.FIRST_SHARE);
            case ILUT -> List.of(IncompleteLu.DROP, IncompleteLu.FILL);
            default -> List.of();
        };
    }

    @Override
    public SystemPreconditioner create(SystemMatrix matrix, Arguments arguments) {
        requireSuitable(matrix);
        return switch (this) {
            case NONE -> new Identity();
            case JACOBI -> new Jacobi(matrix);
            case SSOR -> new Ssor(matrix, arguments);
            case INCOMPLETE_CHOLESKY -> new IncompleteCholesky(matrix, arguments);
            case APPROXIMATE_CHOLESKY -> new ApproximateCholesky(matrix);
            case HEAVY_COLUMNS -> new HeavyColumns(matrix, arguments);
            case BASIS -> new BasisPreconditioner(matrix);
            case MATCHING -> new MatchingPreconditioner(matrix);
            case AMG -> new Multigrid(matrix);
            case ILU0 -> IncompleteLu.onPattern(matrix);
            case ILUT -> IncompleteLu.withThreshold(matrix, arguments);
            case LOW_RANK -> new LowRank((SchurMatrix) matrix.hOperator());
        };
    }

    private void requireSuitable(SystemMatrix matrix) {
        if (this == NONE || this == JACOBI) {
            return;
        }
        boolean isSchur = matrix.hOperator() instanceof SchurMatrix;
        if (isSchur != (this == LOW_RANK)) {
            throw refusal(isSchur ? "does not suit an SDP; try jacobi or low-rank" : "is for an SDP only");
        }
        if ((this == INCOMPLETE_CHOLESKY || this == APPROXIMATE_CHOLESKY) && !matrix.isSymmetric()) {
            throw refusal("needs a symmetric positive definite matrix; try ilu0, ilut or amg");
        }
        if (!isSchur && !matrix.isExplicit()) {
            throw refusal("needs the matrix's entries, but the problem is matrix-free");
        }
        if ((this == HEAVY_COLUMNS || this == BASIS || this == MATCHING)
                && matrix.h().nonzeros() > 0) {
            throw refusal("needs a matrix of the form A W A', as a program has");
        }
    }

    private IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(id() + " " + reason);
    }
}
