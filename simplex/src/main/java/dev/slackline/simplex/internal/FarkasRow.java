package dev.slackline.simplex.internal;

import dev.slackline.direct.internal.lu.IndexedVector;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.ExactSum;
import java.util.Arrays;

/** A row of the tableau whose basic cannot reach its bounds, wherever the nonbasics go within theirs. */
public final class FarkasRow {
    private final Tableau tableau;
    private final int position;
    private final double[] scaled;

    /** What a caller makes of a row. */
    public enum Finding {
        /** It proves nothing, so a small pivot in it is worth the risk. */
        NO_PROOF,
        /** It is a proof, and the method is to go on for others. What is left in the row is noise, and no pivot. */
        PROOF_AMONG_OTHERS,
        FINAL_PROOF
    }

    /** The direction is 1 if the basic is too large, and -1 if too small. */
    FarkasRow(Tableau tableau, int position, double direction) {
        this.tableau = tableau;
        this.position = position;
        ScaledLp lp = tableau.lp;
        scaled = Vectors.of(lp.m, i -> direction * tableau.inverseRow.get(i));
        IndexedVector correction = new IndexedVector(lp.m);
        for (int p = 0; p < lp.m; p++) {
            correction.add(p, ExactSum.residual(p == position ? direction : 0, lp.columns, tableau.basics[p], scaled));
        }
        tableau.lu.solveTransposed(correction, BasicSolution.NEGLIGIBLE);
        Arrays.setAll(scaled, i -> takesPart(lp.n + i) ? scaled[i] + correction.get(i) : 0);
    }

    /** Returns the multipliers of the rows, in the user's units. */
    public double[] multipliers() {
        return multipliers(0);
    }

    /** Does the same without those below a share of the largest. */
    double[] multipliers(double noise) {
        ScaledLp lp = tableau.lp;
        double least = noise * Vectors.maxAbs(scaled);
        return Vectors.of(lp.m, i -> Math.abs(scaled[i]) > least ? scaled[i] / lp.scales[lp.n + i] : 0);
    }

    /** The other basics cancel out of the row. */
    boolean takesPart(int variable) {
        return !tableau.isBasic(variable) || tableau.positionOf(variable) == position;
    }
}
