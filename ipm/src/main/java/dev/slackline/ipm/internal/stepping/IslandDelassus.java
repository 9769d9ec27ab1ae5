package dev.slackline.ipm.internal.stepping;

import dev.slackline.ipm.internal.contact.ContactRows;
import dev.slackline.ipm.internal.contact.ContactScaling;
import dev.slackline.ipm.internal.contact.ContactSide;
import dev.slackline.ipm.internal.contact.Delassus;
import dev.slackline.ipm.internal.contact.Relaxation;
import dev.slackline.ipm.internal.newton.NewtonSteps;

/** The M of an island, by its factor. */
final class IslandDelassus implements Delassus {
    // The work of a sweep at one constraint, beside its products.
    private static final double CONE_WORK = 50;
    private static final double BOX_WORK = 12;

    private final ScaledJacobian jacobian;
    private final ContactRows rows;
    private final BodyNewtonSolver solver;

    IslandDelassus(ScaledJacobian jacobian) {
        this.jacobian = jacobian;
        rows = jacobian.rows;
        solver = new BodyNewtonSolver(jacobian);
    }

    @Override
    public int pointLength() {
        return jacobian.pointLength();
    }

    @Override
    public void measure(double[] point, double[] u) {
        jacobian.applyImpulses(point);
        jacobian.multiply(point, u);
        for (int row = 0; row < rows.size(); row++) {
            u[row] += rows.offset[row];
        }
    }

    @Override
    public void sweep(double[] point, Relaxation relaxation) {
        jacobian.sweep(point, relaxation);
    }

    @Override
    public double sweepWork() {
        return 6.0 * jacobian.parts * rows.size() + CONE_WORK * rows.cones + BOX_WORK * rows.boxes;
    }

    @Override
    public double newtonWork(double limit) {
        return solver.analyse(limit, sweepWork());
    }

    @Override
    public NewtonSteps<ContactScaling, ContactSide> newtonSolver() {
        return solver;
    }
}
