package dev.slackline.ipm.internal.sdp;

import dev.slackline.krylov.Preconditioner;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;

/** Zhou and Toh's procedure A: the Schur complement in dy. All the error falls on the primal equations. */
final class SchurEquations implements SdpFormulation {
    /** Near the solution the products are more exact than the assembled matrix, so long refinement pays. */
    static final int REFINEMENT_STEPS = 60;

    private final SdpSystem system;
    private final double[] residual;

    SchurEquations(SdpSystem system) {
        this.system = system;
        residual = new double[system.form.b.length];
    }

    @Override
    public LinearOperator operator() {
        return system.schur;
    }

    @Override
    public double productWork() {
        return system.schur.productWork();
    }

    @Override
    public int refinementSteps() {
        return REFINEMENT_STEPS;
    }

    @Override
    public double[] residual() {
        return residual;
    }

    @Override
    public int dualRows() {
        return 0;
    }

    @Override
    public void begin(double[] dx, double[] dy) {
        system.matrixChange(dy, dx);
        system.primalError(dx, dy, residual, 0);
    }

    /** Only the change of dX is computed, so that its rounding is in proportion to the correction. */
    @Override
    public void correct(double[] correction, double[] dx, double[] dy) {
        Loops.FASTEST.addScaled(1, correction, 0, dy, 0, dy.length);
        system.followMultipliers(correction, dx);
        system.primalError(dx, dy, residual, 0);
    }

    @Override
    public double rightHandSideNorm() {
        double[] dx = new double[system.target.length];
        double[] error = new double[residual.length];
        double[] dy = new double[residual.length];
        system.matrixChange(dy, dx);
        system.primalError(dx, dy, error, 0);
        return Vectors.norm(error);
    }

    @Override
    public void complete(SdpDirection direction) {
        system.slackChange(direction.dy, direction.dz);
    }

    @Override
    public Preconditioner adapted(Preconditioner ofSchur) {
        return ofSchur;
    }
}
