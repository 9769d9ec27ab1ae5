package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.matrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.ContactStepper;
import dev.slackline.Slackline;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A contact does its duty whatever happens elsewhere, and however rough it is. */
class ContactVerdictsTest {
    private static final Settings LOOSE = Settings.builder().tolerance(1e-3).build();

    @ParameterizedTest
    @CsvSource({"COULOMB, 0", "COULOMB, 0.1", "CONVEX, 0", "CONVEX, 0.1"})
    void aFarGapDoesNotSwitchOffItsNeighbour(FrictionLaw law, double coupling) {
        CsrMatrix m = matrix(new double[][] {{2, 0, coupling, 0}, {0, 2, 0, 0}, {coupling, 0, 1, 0}, {0, 0, 0, 1}});
        ContactProblem problem = ContactProblem.of(2, m, new double[] {-0.02, 0, 3e6, 0}, new double[] {0.3, 0.3})
                .withLaw(law);
        assertThat(Slackline.solve(problem, LOOSE).x()).containsExactly(new double[] {0.01, 0, 0, 0}, within(2e-5));
        assertThat(problem.check(Solution.of(new double[4], new double[0], new double[4]))
                        .worst())
                .isGreaterThan(0.5);
    }

    @Test
    void norDoesAnImpactOnAnotherIsland() {
        CsrMatrix m = matrix(new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}});
        ContactProblem problem = ContactProblem.of(2, m, new double[] {-0.01, 0, -500, 0}, new double[] {0.3, 0.3});
        assertThat(problem.check(Solution.of(new double[] {0, 0, 500, 0}, new double[0], new double[4]))
                        .worst())
                .isGreaterThan(0.5);
    }

    /** A ball that cannot slip stops its contact point: its tangential impulse is -q / 3.5. */
    @ParameterizedTest
    @ValueSource(doubles = {100, 1e4, 1e8})
    void aLargeMuHidesNoApproach(double mu) {
        ContactProblem problem = ContactProblem.of(
                2, matrix(new double[][] {{1, 0}, {0, 3.5}}), new double[] {-0.05, 7}, new double[] {mu});
        assertThat(Slackline.solve(problem, LOOSE).x()).containsExactly(new double[] {0.05, -2}, within(1e-4));
    }

    /** One disc rests on the ground, and slides along it. Another hangs 5 cm above it. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 80})
    void aRestingBodyIsSupportedInEveryStep(double speed) {
        double h = 1e-3;
        try (ContactStepper stepper = new ContactStepper(2, FrictionLaw.COULOMB, LOOSE)) {
            for (int step = 0; step < 50; step++) {
                stepper.begin(2);
                Arrays.fill(stepper.inverseMasses(), 0, 6, 1);
                System.arraycopy(new double[] {speed, -9.81 * h, 0, 0, 0, 0}, 0, stepper.velocities(), 0, 6);
                for (int body = 0; body < 2; body++) {
                    int row = stepper.addContact(2L * step + body, body, ContactStepper.WORLD, 0.4);
                    stepper.jacobian()[6 * row + 1] = 1;
                    stepper.jacobian()[6 * (row + 1)] = 1;
                    stepper.bias()[row] = body * 0.05 / h;
                }
                assertThat(stepper.solve()).isEqualTo(Status.OPTIMAL);
                assertThat(stepper.velocities()[1]).isCloseTo(0, within(1e-5));
            }
        }
    }
}
