package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.newton.KktSolvers.Candidate;
import dev.slackline.ipm.internal.newton.KktSolvers.Candidates;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.matching.StateColumns;
import dev.slackline.preconditioners.internal.multigrid.Multigrid;
import dev.slackline.preconditioners.internal.network.NetworkStructure;
import dev.slackline.preconditioners.spi.SystemMatrix;
import java.util.List;

/** The preconditioners that suit the structure of a sparse Newton matrix. */
final class SparseCandidates {
    // What an outer iteration costs with each preconditioner, in products, as measured on the generated families.
    // Those that follow Jacobi are set at about half of that: its cost nearly doubles from one iteration to the next.
    private static final Candidate JACOBI = new Candidate(Preconditioners.JACOBI, 0);
    private static final Candidate MATCHING = new Candidate(Preconditioners.MATCHING, 150);
    private static final Candidate HEAVY_AFTER_MATCHING = new Candidate(Preconditioners.HEAVY_COLUMNS, 4000);
    private static final Candidate BASIS_AFTER_MATCHING = new Candidate(Preconditioners.BASIS, 8000);
    private static final Candidate AMG = new Candidate(Preconditioners.AMG, 300);
    private static final Candidate APPROXIMATE_CHOLESKY = new Candidate(Preconditioners.APPROXIMATE_CHOLESKY, 35);
    private static final Candidate ILU0 = new Candidate(Preconditioners.ILU0, 100);
    private static final Candidate HEAVY_COLUMNS = new Candidate(Preconditioners.HEAVY_COLUMNS, 60);
    private static final Candidate INCOMPLETE_CHOLESKY = new Candidate(Preconditioners.INCOMPLETE_CHOLESKY, 300);
    private static final Candidate ILUT = new Candidate(Preconditioners.ILUT, 300);
    private static final Candidate BASIS = new Candidate(Preconditioners.BASIS, 2000);

    /** An incomplete factor beats multigrid on a diffusion only where multigrid has broken down. */
    private static final double MULTIGRID_BREAKDOWN = 3000;

    private SparseCandidates() {}

    static Candidates suiting(SystemMatrix matrix, boolean shifted) {
        if (!matrix.isExplicit()) {
            return new Candidates(List.of(JACOBI), "the problem is matrix-free", false);
        }
        if (!shifted) {
            if (NetworkStructure.isNetwork(matrix.a(), matrix.aTransposed())) {
                return new Candidates(List.of(JACOBI, APPROXIMATE_CHOLESKY, BASIS), "A is a network", true);
            }
            return new StateColumns(matrix.a(), matrix.aTransposed()).coverMostRows()
                    ? new Candidates(
                            List.of(MATCHING, HEAVY_AFTER_MATCHING, BASIS_AFTER_MATCHING),
                            "A holds state equations",
                            true)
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
