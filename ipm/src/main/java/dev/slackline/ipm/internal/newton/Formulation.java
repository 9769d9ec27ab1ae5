package dev.slackline.ipm.internal.newton;

import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.IntList;

/**
 * The Newton system in the form that a linear solver sees. The solver only ever finds a correction for the current
 * residual. That residual is computed from (dx, dy) themselves, so it is the true one.
 */
public abstract class Formulation implements NewtonRows {
    /** First the dual rows, then the primal rows. */
    public final double[] residual;

    protected final double[] correction;
    private final int dualRows;

    /** The work of a product with the operator. */
    final double productWork;

    protected Formulation(int dualRows, int primalRows, double productWork) {
        this.dualRows = dualRows;
        this.productWork = productWork;
        residual = new double[IntList.arrayLength((long) dualRows + primalRows)];
        correction = new double[residual.length];
    }

    public abstract LinearOperator operator();

    /** Takes the unknowns as a guess, completes it if the formulation leaves a part out, and computes its residual. */
    public abstract void begin();

    /** Adds a solution of the reduced system to the unknowns, and computes the new residual. */
    public abstract void correct(double[] correction);

    @Override
    public final int dualRows() {
        return dualRows;
    }

    /** Returns how many steps of refinement a complete factor is worth. Most converge within a few or not at all. */
    public int refinementSteps() {
        return 12;
    }

    /** Returns by what factor refinement may raise the residual through rounding that one more plain step removes. */
    public double removableRise() {
        return 0;
    }

    /** Tells whether a primal error can be moved into the complementarity row by way of a basis. */
    public boolean allowsShift() {
        return false;
    }
}
