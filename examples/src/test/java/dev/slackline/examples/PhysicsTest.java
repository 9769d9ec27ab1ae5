package dev.slackline.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.ContactStepper;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.problems.FrictionLaw;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhysicsTest {
    private static final double G = 9.81;
    private static final double H = SphereBox.TIME_STEP;

    private static ContactStepper stepper(double tolerance) {
        return new ContactStepper(
                3, FrictionLaw.COULOMB, Settings.builder().tolerance(tolerance).build());
    }

    private static void step(SphereBox box, ContactStepper stepper) {
        box.describeStep(stepper);
        assertThat(stepper.solve()).isEqualTo(Status.OPTIMAL);
        box.move(stepper);
    }

    /** A unit cube on its four corners, in the slope's frame. The slope falls along no edge and no tangent. */
    @ParameterizedTest
    @CsvSource({"0.5, 0.9", "0.5, 0.999", "0.5, 1.001", "0.5, 1.5", "0.1, 3", "0.9, 1.1"})
    void aBlockSticksBelowTheAngleOfFrictionAndSlidesAbove(double mu, double shareOfAngle) {
        double angle = shareOfAngle * Math.atan(mu);
        double[] gravity = {0.6 * G * Math.sin(angle), 0.8 * G * Math.sin(angle), -G * Math.cos(angle)};
        int steps = 100;
        try (ContactStepper stepper = stepper(1e-9)) {
            for (int step = 0; step < steps; step++) {
                stepper.begin(1);
                for (int axis = 0; axis < 3; axis++) {
                    stepper.inverseMasses()[axis] = 1;
                    stepper.inverseMasses()[3 + axis] = 6;
                    stepper.velocities()[axis] += H * gravity[axis];
                }
                for (int corner = 0; corner < 4; corner++) {
                    double x = corner % 2 - 0.5;
                    double y = (corner >> 1) - 0.5;
                    double[][] rows = {{0, 0, 1, y, -x, 0}, {1, 0, 0, 0, -0.5, -y}, {0, 1, 0, 0.5, 0, x}};
                    int first = stepper.addContact(corner, 0, ContactStepper.WORLD, mu);
                    for (int k = 0; k < 3; k++) {
                        System.arraycopy(rows[k], 0, stepper.jacobian(), 12 * (first + k), 6);
                    }
                }
                assertThat(stepper.solve()).isEqualTo(Status.OPTIMAL);
            }
            double speed = steps * H * G * Math.max(0, Math.sin(angle) - mu * Math.cos(angle));
            double[] v = stepper.velocities();
            assertThat(Math.hypot(v[0], v[1])).isCloseTo(speed, within(1e-6 + 1e-3 * speed));
            assertThat(Arrays.copyOfRange(v, 2, 5)).containsExactly(new double[3], within(1e-6));
        }
    }

    @Test
    void aSlidingSphereEndsRollingAtFiveSeventhsOfItsSpeed() {
        SphereBox box = new SphereBox(1, 100, 0.3);
        System.arraycopy(new double[] {5, 5, 0.5}, 0, box.position, 0, 3);
        box.velocity[0] = 2.8;
        box.velocity[1] = 1.4;
        try (ContactStepper stepper = stepper(1e-9)) {
            for (int step = 0; step < 100; step++) {
                step(box, stepper);
            }
        }
        assertThat(box.velocity).containsExactly(new double[] {2, 1, 0, -2, 4, 0}, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void pouredSpheresNeverGainEnergyAndStayInTheBox(double mu) {
        SphereBox box = SphereBox.poured(40, 3, mu, 1);
        double first = box.energy();
        Set<Integer> counts = new HashSet<>();
        try (ContactStepper stepper = stepper(1e-6)) {
            for (int step = 0; step < 200; step++) {
                double before = box.energy();
                step(box, stepper);
                assertThat(box.energy()).isLessThan(before + 1e-7 * first);
                counts.add(box.pairs.count());
            }
        }
        assertThat(box.energy()).isLessThan(0.95 * first);
        assertThat(counts).hasSizeGreaterThan(10);
        for (int pair = 0; pair < box.pairs.count(); pair++) {
            assertThat(box.pairs.gap(pair, new double[3])).isGreaterThan(-1e-3);
        }
    }
}
