package dev.slackline.ipm.internal.newton;

import dev.slackline.preconditioners.PreconditionerProvider;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.SystemMatrix;
import dev.slackline.preconditioners.internal.network.NetworkStructure;
import dev.slackline.sparse.CsrMatrix;
import java.util.List;

/**
 * The preconditioners that suit a matrix's structure, weakest first.
 *
 * @param reason the structure that was found
 * @param specialised whether the preconditioners are known to be near optimal for it
 */
record Ladder(List<Rung> rungs, String reason, boolean specialised) {
    /** Negative couplings must balance this share of the diagonal for multigrid to have smooth errors to remove. */
    private static final double ELLIPTIC_SHARE = 0.8;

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
        Rung jacobi = new Rung(Preconditioners.JACOBI, 0);
        if (!matrix.isExplicit()) {
            return new Ladder(List.of(jacobi), "the problem is matrix-free", false);
        }
        if (system.shape != NewtonSystem.Shape.SHIFTED) {
            Rung basis = new Rung(Preconditioners.BASIS, Double.parseDouble(System.getProperty("pbasis", "3000")));
            return NetworkStructure.isNetwork(matrix.a(), matrix.aTransposed())
                    ? new Ladder(List.of(jacobi, new Rung(Preconditioners.APPROXIMATE_CHOLESKY, Integer.getInteger("pac", 80)), basis), "A is a network", true)
                    : new Ladder(List.of(jacobi, new Rung(Preconditioners.HEAVY_COLUMNS, Integer.getInteger("pheavy", 200)), basis), "A is general", false);
        }
        Rung strongest = new Rung(matrix.isSymmetric() ? Preconditioners.INCOMPLETE_CHOLESKY : Preconditioners.ILUT, 300);
        if (isElliptic(matrix.h())) {
            Rung fallback = new Rung(strongest.provider(), 3000);
            return new Ladder(List.of(new Rung(Preconditioners.AMG, 0), fallback), "M is like a diffusion", true);
        }
        List<Rung> rungs = matrix.isSymmetric()
                ? List.of(jacobi, strongest)
                : List.of(jacobi, new Rung(Preconditioners.ILU0, 100), strongest);
        return new Ladder(rungs, matrix.isSymmetric() ? "M is symmetric" : "M is unsymmetric", false);
    }

    /** Tells whether the rows nearly sum to zero, with couplings that are mostly negative. */
    private static boolean isElliptic(CsrMatrix h) {
        double diagonal = 0;
        double negative = 0;
        double positive = 0;
        for (int i = 0; i < h.rows(); i++) {
            for (int k = h.rowStart(i); k < h.rowEnd(i); k++) {
                double value = h.value(k);
                diagonal += h.column(k) == i ? value : 0;
                negative -= h.column(k) != i && value < 0 ? value : 0;
                positive += h.column(k) != i && value > 0 ? value : 0;
            }
        }
        double net = negative - positive;
        return net > ELLIPTIC_SHARE * diagonal && ELLIPTIC_SHARE * net < diagonal && positive < negative / 3;
    }
}
