package dev.slackline.benchmarks;

import dev.slackline.ContactStepper;
import dev.slackline.examples.SphereBox;
import java.util.Arrays;

/** One step of a simulation in space, as its host described it. Without friction each contact has only its normal row. */
final class RecordedStep {
    /** The elements of a row of J. */
    static final int WIDTH = 2 * SphereBox.FREEDOMS;

    final double friction;
    final int rowsPerContact;
    final long[] keys;
    final int[] bodies;
    final double[] inverseMasses;
    final double[] velocities;
    final double[] jacobian;
    final double[] bias;

    /** Copies the step that a box has just described. */
    RecordedStep(SphereBox box, ContactStepper stepper, double friction) {
        this.friction = friction;
        rowsPerContact = friction > 0 ? 3 : 1;
        int contacts = box.pairs.count();
        keys = new long[contacts];
        bodies = new int[2 * contacts];
        inverseMasses = Arrays.copyOf(stepper.inverseMasses(), box.velocity.length);
        velocities = Arrays.copyOf(stepper.velocities(), box.velocity.length);
        bias = new double[rowsPerContact * contacts];
        jacobian = new double[WIDTH * bias.length];
        for (int contact = 0; contact < contacts; contact++) {
            keys[contact] = box.pairs.key(contact);
            bodies[2 * contact] = box.pairs.sphere(contact);
            bodies[2 * contact + 1] = box.pairs.otherBody(contact);
            bias[rowsPerContact * contact] = stepper.bias()[3 * contact];
            System.arraycopy(
                    stepper.jacobian(),
                    3 * WIDTH * contact,
                    jacobian,
                    rowsPerContact * WIDTH * contact,
                    rowsPerContact * WIDTH);
        }
    }

    void replay(ContactStepper stepper) {
        stepper.begin(velocities.length / SphereBox.FREEDOMS);
        System.arraycopy(inverseMasses, 0, stepper.inverseMasses(), 0, inverseMasses.length);
        System.arraycopy(velocities, 0, stepper.velocities(), 0, velocities.length);
        for (int contact = 0; contact < keys.length; contact++) {
            if (friction > 0) {
                stepper.addContact(keys[contact], bodies[2 * contact], bodies[2 * contact + 1], friction);
            } else {
                stepper.addRow(
                        keys[contact], bodies[2 * contact], bodies[2 * contact + 1], 0, Double.POSITIVE_INFINITY);
            }
        }
        System.arraycopy(jacobian, 0, stepper.jacobian(), 0, jacobian.length);
        System.arraycopy(bias, 0, stepper.bias(), 0, bias.length);
    }
}
