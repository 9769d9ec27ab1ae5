package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.newton.KktSolvers.Candidate;
import dev.slackline.ipm.internal.newton.KktSolvers.Candidates;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.matching.StateColumns;
import dev.slackline.preconditioners.internal.multigrid.Multigrid;
import dev.slackline.preconditioners.internal.network.NetworkStructure;
import dev.slackline.preconditioners.spi.SystemMatrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The preconditioners that suit the structure of a sparse Newton matrix. */
final class SparseCandidates {
    // Each forecast is of an update and an application, in products, as the median of three runs of CostBenchmark; and
    // of the Krylov steps in a typical iteration, which no kernel can tell.
    private static final Candidate JACOBI = new Candidate(Preconditioners.JACOBI, 0);
    private static final Candidate AMG = forecast(Preconditioners.AMG, 8.6, 3.9, 60);
    private static final Candidate INCOMPLETE_CHOLESKY = forecast(Preconditioners.INCOMPLETE_CHOLESKY, 55, 1.8, 70);
    private static final Candidate ILU0 = forecast(Preconditioners.ILU0, 34, 1.3, 30);
    private static final Candidate ILUT = forecast(Preconditioners.ILUT, 490, 2.6, 30);
    private static final Candidate HEAVY_COLUMNS = forecast(Preconditioners.HEAVY_COLUMNS, 2.6, 0.6, 36);
    private static final Candidate APPROXIMATE_CHOLESKY = forecast(Preconditioners.APPROXIMATE_CHOLESKY, 59, 1.0, 30);
    private static final Candidate MATCHING = forecast(Preconditioners.MATCHING, 1.4, 2.3, 45);

    /** The first basis costs many updates, and the steps vary widely, so only a very dear factorization yields to it. */
    private static final Candidate BASIS = new Candidate(
            Preconditioners.BASIS,
            forecast(Preconditioners.BASIS, 370, 0.8, 130).products(),
            8000);

    // On state equations these fill in, so they wait until matching has broken down.
    // With cones a basis lasts for only one iterate, and waits as long.
    private static final Candidate HEAVY_AFTER_MATCHING = new Candidate(Preconditioners.HEAVY_COLUMNS, 4000);
    private static final Candidate LATE_BASIS = new Candidate(Preconditioners.BASIS, 8000, 32_000);

    /** An incomplete factor beats multigrid on a diffusion only where multigrid has broken down. */
    private static final double MULTIGRID_BREAKDOWN = 3000;

    private SparseCandidates() {}

    private static Candidate forecast(Preconditioners kind, double update, double apply, double steps) {
        return new Candidate(kind, update + steps * (1 + apply));
    }

    static Candidates forContacts(boolean explicit, boolean symmetric) {
        if (!explicit) {
            return new Candidates(List.of(JACOBI), "the problem is matrix-free", false);
        }
        List<Candidate> inOrder = symmetric ? List.of(JACOBI, INCOMPLETE_CHOLESKY) : List.of(JACOBI, ILU0, ILUT);
        return new Candidates(inOrder, "each contact is scaled to a unit block", false);
    }

    /** The values of A turn from one iterate to the next, so they show no structure. */
    static Candidates forCones() {
        return new Candidates(List.of(JACOBI, HEAVY_COLUMNS, LATE_BASIS), "each cone is turned to its own axes", false);
    }

    /** Under a basis the primal error goes into the products, where it does no harm. On state equations it fills in. */
    static @Nullable Candidate standInForFactor(SystemMatrix normal) {
        return holdsStateEquations(normal) ? null : BASIS;
    }

    private static boolean holdsStateEquations(SystemMatrix normal) {
        return new StateColumns(normal.a(), normal.aTransposed()).coverMostRows();
    }

    static Candidates suiting(SystemMatrix matrix, boolean shifted) {
        if (!matrix.isExplicit()) {
            return new Candidates(List.of(JACOBI), "the problem is matrix-free", false);
        }
        if (!shifted) {
            if (NetworkStructure.isNetwork(matrix.a(), matrix.aTransposed())) {
                return new Candidates(List.of(JACOBI, APPROXIMATE_CHOLESKY, BASIS), "A is a network", true);
            }
            return holdsStateEquations(matrix)
                    ? new Candidates(
                            List.of(MATCHING, HEAVY_AFTER_MATCHING, LATE_BASIS), "A holds state equations", true)
                    : new Candidates(List.of(JACOBI, HEAVY_COLUMNS, BASIS), "A is general", false);
        }
        Candidate strongest = matrix.isSymmetric() ? INCOMPLETE_CHOLESKY : ILUT;
        if (Multigrid.suits(matrix.h())) {
            Candidate fallback = new Candidate(strongest.provider(), MULTIGRID_BREAKDOWN);
            return new Candidates(List.of(AMG, fallback), "M is like a diffusion", true);
        }
        return matrix.isSymmetric()
                ? new Candidates(List.of(JACOBI, strongest), "M is symmetric", false)
                : new Candidates(List.of(JACOBI, ILU0, strongest), "M is unsymmetric", false);
    }
}
