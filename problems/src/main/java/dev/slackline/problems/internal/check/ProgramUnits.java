package dev.slackline.problems.internal.check;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.function.IntToDoubleFunction;

/**
 * The units of a program, from its data alone.
 *
 * @param primal those of x, and of the rows of A and then of Q
 * @param dual those of y, and of the dual equations as rows
 * @param objective the least that one column adds to the objective at its own size
 */
public record ProgramUnits(Units primal, Units dual, double objective) {
    /** A column that adds less than this share of the typical one may owe its cost to rounding. */
    private static final double LEAST_SHARE = 1e-6;

    /** Takes the sizes of the rows' and the columns' bounds as {@link Units#sizeOf} gives them. */
    public static ProgramUnits of(
            LinearOperator a,
            CsrMatrix q,
            IntToDoubleFunction cost,
            IntToDoubleFunction sides,
            IntToDoubleFunction bounds) {
        int m = a.rows();
        int n = a.columns();
        // Qx balances c as Ax balances b, so its rows have a say in the size of x.
        boolean curved = q.nonzeros() > 0 && a instanceof CsrMatrix;
        LinearOperator rows = curved ? Blocks.stacked(a, q) : a;
        Units primal = new Units(rows.rows(), n)
                .estimate(rows, i -> i < m ? sides.applyAsDouble(i) : Math.abs(cost.applyAsDouble(i - m)), bounds);
        double[] gradients = Vectors.of(n, j -> Units.sizeOf(0, curved ? primal.ofRow(m + j) : cost.applyAsDouble(j)));
        Units dual = new Units(n, m).estimate(Operators.transpose(a), j -> gradients[j], i -> 0);
        return new ProgramUnits(primal, dual, objectiveUnit(n, j -> gradients[j] * primal.ofColumn(j)));
    }

    /** Returns the unit of an objective from what each unknown adds to it. */
    public static double objectiveUnit(int count, IntToDoubleFunction contributions) {
        return objectiveUnit(Magnitudes.of(count, contributions));
    }

    public static double objectiveUnit(Magnitudes contributions) {
        return Math.max(contributions.least(), LEAST_SHARE * contributions.typical());
    }
}
