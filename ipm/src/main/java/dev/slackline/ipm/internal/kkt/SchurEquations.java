package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;

/** Zhou and Toh's procedure A: the Schur complement in dy. All the error falls on the primal equations. */
final class SchurEquations extends Formulation {
    /** Near the solution the products are more exact than the assembled matrix, so long refinement pays. */
    static final int REFINEMENT_STEPS = 60;

    private final SchurSystem system;
    private final double[] change;

    SchurEquations(SchurSystem system) {
        super(0, system.schur.rows(), system.schur.productWork());
        this.system = system;
        change = new double[system.schur.layout.length()];
    }

    @Override
    public LinearOperator operator() {
        return system.schur;
    }

    @Override
    public int refinementSteps() {
        return REFINEMENT_STEPS;
    }

    /** A large correction along the near-null directions leaves its rounding in those that the factor inverts well. */
    @Override
    public double removableRise() {
        return 1e3;
    }

    @Override
    public void begin() {
        Direction direction = system.side().direction();
        measure(direction.dx, direction.dy, residual);
    }

    /** Only the change of dX is computed, so that its rounding is in proportion to the correction. */
    @Override
    public void correct(double[] correction) {
        Direction direction = system.side().direction();
        Loops.FASTEST.addScaled(1, correction, 0, direction.dy, 0, correction.length);
        system.schur.constraints.applyTransposed(correction, change);
        system.schur.scale(change, change);
        system.kernels.add(1, change, direction.dx);
        system.primalError(direction.dx, direction.dy, residual, 0);
    }

    @Override
    public double rightHandSideNorm() {
        return Vectors.norm(rightHandSide());
    }

    double[] rightHandSide() {
        double[] error = new double[residual.length];
        measure(change, new double[residual.length], error);
        return error;
    }

    /** Writes the dX that meets the last two equations, and the error that it leaves in the first. */
    private void measure(double[] dx, double[] dy, double[] error) {
        system.feasibleSlack(dy, dx);
        system.schur.scale(dx, dx);
        system.kernels.combine(1, system.side().h, -1, dx);
        system.primalError(dx, dy, error, 0);
    }
}
