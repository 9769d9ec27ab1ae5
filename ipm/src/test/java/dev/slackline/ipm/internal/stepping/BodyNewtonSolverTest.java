package dev.slackline.ipm.internal.stepping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.ipm.internal.contact.ContactRows;
import dev.slackline.ipm.internal.contact.ContactScaling;
import dev.slackline.ipm.internal.contact.ContactSide;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.NewtonOutcome;
import org.junit.jupiter.api.Test;

class BodyNewtonSolverTest {
    /** One row with J = (1, 2, 2) on a single body, so M is 9, and a shift of 1. */
    private static NewtonOutcome solve(ContactSide side, Accuracy wanted) {
        ContactRows rows = new ContactRows();
        rows.resize(0, 1);
        ScaledJacobian jacobian = new ScaledJacobian(rows);
        jacobian.resize(1, 1);
        jacobian.nodes[0] = jacobian.placeOf(0);
        jacobian.nodes[1] = jacobian.placeOf(1);
        System.arraycopy(new double[] {1, 2, 2}, 0, jacobian.values, 0, 3);
        ContactScaling scaling = new ContactScaling(rows);
        scaling.resize();
        scaling.left[0] = 1;
        scaling.right[0] = 1;
        scaling.shifts[0] = 1;
        side.f = new double[] {5};
        side.w = new double[1];
        side.residual = new double[1];
        BodyNewtonSolver solver = new BodyNewtonSolver(jacobian);
        solver.analyse(Double.POSITIVE_INFINITY, 1);
        solver.prepare(scaling);
        return solver.solve(side, wanted);
    }

    @Test
    void itRefinesUntilTheAccuracyIsMetAndReportsAMiss() {
        ContactSide side = new ContactSide();
        NewtonOutcome met = solve(side, residual -> residual.dual() / (1e-12 * residual.rightHandSide()));
        assertThat(met.isAccepted()).isTrue();
        assertThat(side.w[0]).isCloseTo(0.5, within(1e-14));
        NewtonOutcome missed = solve(side, residual -> 7);
        assertThat(missed.reason()).isEqualTo(NewtonOutcome.Reason.STAGNATION);
        assertThat(missed.excess()).isEqualTo(7);
        assertThat(missed.work()).isGreaterThan(met.work());
    }
}
