package dev.slackline.ipm.internal.newton;

import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.multigrid.Multigrid;
import dev.slackline.preconditioners.internal.network.NetworkStructure;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemMatrix;
import java.util.List;

/**
 * The preconditioners that suit a matrix's structure, weakest first.
 *
 * @param reason the structure that was found
 * @param specialised whether the preconditioners are known to be near optimal for it
 */
record Ladder(List<Rung> rungs, String reason, boolean specialised) {
    // What an outer iteration costs with each preconditioner, in products, as measured on the generated families.
    // The first rungs are set at about half of that: Jacobi's cost nearly doubles from one iteration to the next.
    private static final Rung JACOBI = new Rung(Preconditioners.JACOBI, 0);
    private static final Rung AMG = new Rung(Preconditioners.AMG, 0);
    private static final Rung APPROXIMATE_CHOLESKY = new Rung(Preconditioners.APPROXIMATE_CHOLESKY, 35);
    private static final Rung ILU0 = new Rung(Preconditioners.ILU0, 100);
    private static final Rung HEAVY_COLUMNS = new Rung(Preconditioners.HEAVY_COLUMNS, 60);
    private static final Rung INCOMPLETE_CHOLESKY = new Rung(Preconditioners.INCOMPLETE_CHOLESKY, 300);
    private static final Rung ILUT = new Rung(Preconditioners.ILUT, 300);
    private static final Rung BASIS = new Rung(Preconditioners.BASIS, 2000);

    /** An incomplete factor beats multigrid on a diffusion only where multigrid has broken down. */
    private static final double MULTIGRID_BREAKDOWN = 3000;

    /**
     * A preconditioner, and about what an outer iteration costs with it, in products with the matrix. The solver climbs
     * to it once the rung below has cost more.
     */
    record Rung(PreconditionerProvider provider, double products) {}

    static Ladder only(PreconditionerProvider provider) {
        return new Ladder(List.of(new Rung(provider, 0)), "as chosen", true);
    }

    static Ladder suiting(NewtonSystem system) {
        SystemMatrix matrix = system.reduced;
        if (!matrix.isExplicit()) {
            return new Ladder(List.of(JACOBI), "the problem is matrix-free", false);
        }
        if (system.shape != NewtonSystem.Shape.SHIFTED) {
            return NetworkStructure.isNetwork(matrix.a(), matrix.aTransposed())
                    ? new Ladder(List.of(JACOBI, APPROXIMATE_CHOLESKY, BASIS), "A is a network", true)
                    : new Ladder(List.of(JACOBI, HEAVY_COLUMNS, BASIS), "A is general", false);
        }
        Rung strongest = matrix.isSymmetric() ? INCOMPLETE_CHOLESKY : ILUT;
        if (Multigrid.suits(matrix.h())) {
            Rung fallback = new Rung(strongest.provider(), MULTIGRID_BREAKDOWN);
            return new Ladder(List.of(AMG, fallback), "M is like a diffusion", true);
        }
        return matrix.isSymmetric()
                ? new Ladder(List.of(JACOBI, strongest), "M is symmetric", false)
                : new Ladder(List.of(JACOBI, ILU0, strongest), "M is unsymmetric", false);
    }
}
