package dev.slackline.ipm.internal.contact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.kkt.ConstraintMatrix;
import dev.slackline.ipm.internal.kkt.ContactNewtonSolver;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.NewtonSteps;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What {@code ConesTest} asks of the other paths, for one contact and one row with two bounds, under the convex law. */
class FrictionPathTest {
    private static final CsrMatrix M =
            CsrMatrix.fromDense(new double[][] {{4, 1, 0, 1}, {1, 3, 1, 0}, {0, 1, 2, 0}, {1, 0, 0, 5}});
    private static final Accuracy EXACT = residual -> residual.norm(NewtonResidual.Norm.TWO) / 1e-12;

    private final ContactRows rows = new ContactRows();
    private final Session session = new Session(Settings.builder().threads(1).build());
    private ContactRun run;
    private ContactIterate iterate;
    private FrictionPath path;

    private final class Dense implements Delassus {
        @Override
        public int pointLength() {
            return 4;
        }

        @Override
        public void measure(double[] point, double[] u) {
            for (int row = 0; row < 4; row++) {
                u[row] = M.rowDot(row, point) + rows.offset[row];
            }
        }

        @Override
        public void sweep(double[] point, Relaxation relaxation) {
            throw new AssertionError("a path makes no sweeps");
        }

        @Override
        public double sweepWork() {
            return 1;
        }

        @Override
        public double newtonWork(double limit) {
            return 1;
        }

        @Override
        public NewtonSteps<ContactScaling, ContactSide> newtonSolver() {
            return new ContactNewtonSolver(rows, M, new ConstraintMatrix(M, Vectors.identity(4), rows, 3), session);
        }
    }

    @BeforeEach
    void startWithProductsOfSix() {
        session.begin();
        rows.resize(1, 1);
        rows.friction[0] = 0.5;
        rows.lower[3] = -10;
        rows.upper[3] = 10;
        System.arraycopy(new double[] {-7, 2, -3, 1}, 0, rows.offset, 0, 4);
        rows.setBlock(0, 4, 1, 0, 3, 1, 2);
        rows.setDiagonal(3, 5);
        rows.loadAsIsland(0);
        run = new ContactRun(new ImpulseVerifier(rows, new Dense()), session);
        run.verifier.startFrom(new double[4]);
        iterate = new ContactIterate(run);
        path = new FrictionPath(run, iterate);
        iterate.resize();
        path.resize();
        iterate.load();
        path.startNear(rows.offset, 6);
    }

    private void aimAt(double mu) {
        NewtonSteps<ContactScaling, ContactSide> solver = run.matrix.newtonSolver();
        solver.prepare(path.scaling());
        assertThat(solver.solve(path.aimAt(mu), EXACT).isAccepted()).isTrue();
        path.complete();
    }

    @Test
    void aShortStepTakesTheProductsTowardsTheirAim() {
        assertThat(iterate.mu()).isCloseTo(6, within(1e-12));
        aimAt(1);
        double step = 1e-6;
        assertThat((path.gapAfter(step, step) / iterate.order() - 6) / step).isCloseTo(-5, within(1e-3));
    }

    @Test
    void aMoveLeavesTheGapAndTheInfeasibilityThatItPromised() {
        aimAt(1);
        StepLengths steps = new StepLengths(true);
        path.reach(0.5, steps);
        double gap = path.gapAfter(steps.primal(), steps.dual());
        double infeasibility = (1 - steps.dual()) * iterate.dualInfeasibility();
        path.move(steps);
        assertThat(iterate.gap()).isCloseTo(gap, within(1e-9));
        assertThat(iterate.dualInfeasibility()).isCloseTo(infeasibility, within(1e-8));
    }

    @Test
    void aMissRaisesTheProximalTermOnlyWithinTheBudget() {
        path.stepWork = 10;
        run.budget = run.spent + 5;
        assertThat(path.regulariseMore(1e6)).isFalse();
        run.budget = run.spent + 100;
        double before = path.scaling().shifts[3];
        assertThat(path.regulariseMore(2)).isFalse();
        assertThat(path.regulariseMore(1e6)).isTrue();
        assertThat(path.scaling().shifts[3]).isGreaterThan(before);
    }
}
