package dev.slackline.examples;

import dev.slackline.ContactStepper;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.problems.FrictionLaw;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Spheres of diameter 1 that roll, slide and pile up in a box, which stands on the plane z = 0 and has a corner at the
 * origin. To copy it, take {@link NearPairs} too.
 *
 * <p>A step adds gravity to the velocities, lets the stepper add the contacts' impulses, and moves the spheres. A
 * contact may close its gap within the step and no more, so collisions are inelastic.
 */
public final class SphereBox {
    public static final double TIME_STEP = 0.01;

    /** A body has three velocities along the axes and then three about them. */
    public static final int FREEDOMS = 6;

    private static final double RADIUS = 0.5;
    private static final double INERTIA_PER_MASS = 0.4 * RADIUS * RADIUS;

    // A contact's first tangent is across the guide, or if the normal is near that, level.
    private static final double[] GUIDE = {0.6, 0.8, 0};
    private static final double[] UP = {0, 0, 1};

    public final double[] position;
    public final double[] velocity;
    public final double[] mass;
    public final double[] gravity = {0, 0, -9.81};
    public final NearPairs pairs;

    private final double friction;
    private final double[] normal = new double[3];
    private final double[] tangent = new double[3];
    private final double[] binormal = new double[3];

    /** Makes spheres of unit mass, at rest and all at the origin. */
    public SphereBox(int spheres, double width, double friction) {
        this.friction = friction;
        position = new double[3 * spheres];
        velocity = new double[FREEDOMS * spheres];
        mass = new double[spheres];
        Arrays.fill(mass, 1);
        pairs = new NearPairs(position, width);
    }

    /** Returns a box with loose layers of spheres in it, about to fall. */
    public static SphereBox poured(int spheres, int perRow, double friction, long seed) {
        double spacing = 1.2;
        SphereBox box = new SphereBox(spheres, spacing * (perRow + 0.5), friction);
        SplittableRandom random = new SplittableRandom(seed);
        for (int sphere = 0; sphere < spheres; sphere++) {
            int layer = sphere / (perRow * perRow);
            double corner = RADIUS + spacing * (layer % 2) / 2;
            box.position[3 * sphere] = corner + spacing * (sphere % perRow) + random.nextDouble(spacing - 1);
            box.position[3 * sphere + 1] =
                    corner + spacing * (sphere / perRow % perRow) + random.nextDouble(spacing - 1);
            box.position[3 * sphere + 2] = RADIUS + 0.85 * layer + random.nextDouble(0.01);
            box.mass[sphere] = random.nextDouble(0.5, 2);
        }
        return box;
    }

    public static void main(String[] arguments) {
        SphereBox box = poured(200, 6, 0.5, 1);
        Settings settings = Settings.builder().tolerance(1e-4).build();
        try (ContactStepper stepper = new ContactStepper(3, FrictionLaw.COULOMB, settings)) {
            for (int step = 0; step <= 300; step++) {
                box.describeStep(stepper);
                Status status = stepper.solve();
                box.move(stepper);
                if (step % 50 == 0) {
                    System.out.printf(
                            "step %3d: %s, %3d contacts, energy %.1f%n",
                            step, status.id(), box.pairs.count(), box.energy());
                }
            }
        }
    }

    /** Tells the stepper of the bodies and their contacts. */
    public void describeStep(ContactStepper stepper) {
        stepper.begin(mass.length);
        for (int k = 0; k < velocity.length; k++) {
            int axis = k % FREEDOMS;
            stepper.inverseMasses()[k] = 1 / inertia(k);
            stepper.velocities()[k] = velocity[k] + (axis < 3 ? TIME_STEP * gravity[axis] : 0);
        }
        pairs.find();
        for (int pair = 0; pair < pairs.count(); pair++) {
            double gap = pairs.gap(pair, normal);
            int row = stepper.addContact(pairs.key(pair), pairs.sphere(pair), pairs.otherBody(pair), friction);
            findTangents();
            writeRow(stepper.jacobian(), row, normal);
            writeRow(stepper.jacobian(), row + 1, tangent);
            writeRow(stepper.jacobian(), row + 2, binormal);
            // An overlap is left alone, since pushing it out would add energy.
            stepper.bias()[row] = Math.max(0, gap) / TIME_STEP;
        }
    }

    /** Takes the velocities of a step that has been solved. */
    public void move(ContactStepper stepper) {
        System.arraycopy(stepper.velocities(), 0, velocity, 0, velocity.length);
        for (int k = 0; k < position.length; k++) {
            position[k] += TIME_STEP * velocity[FREEDOMS * (k / 3) + k % 3];
        }
    }

    /** Returns the kinetic and potential energy. */
    public double energy() {
        double energy = 0;
        for (int k = 0; k < velocity.length; k++) {
            energy += inertia(k) * velocity[k] * velocity[k] / 2;
        }
        for (int k = 0; k < position.length; k++) {
            energy -= mass[k / 3] * gravity[k % 3] * position[k];
        }
        return energy;
    }

    private double inertia(int freedom) {
        return mass[freedom / FREEDOMS] * (freedom % FREEDOMS < 3 ? 1 : INERTIA_PER_MASS);
    }

    /** The tangents turn smoothly with the normal, so that the last step's friction is a good start. */
    private void findTangents() {
        double[] guide =
                Math.abs(normal[0] * GUIDE[0] + normal[1] * GUIDE[1] + normal[2] * GUIDE[2]) < 0.99 ? GUIDE : UP;
        double squares = 0;
        for (int axis = 0; axis < 3; axis++) {
            tangent[axis] = cross(normal, guide, axis);
            squares += tangent[axis] * tangent[axis];
        }
        for (int axis = 0; axis < 3; axis++) {
            tangent[axis] /= Math.sqrt(squares);
        }
        for (int axis = 0; axis < 3; axis++) {
            binormal[axis] = cross(normal, tangent, axis);
        }
    }

    /** The rate at which the two surfaces move apart along a direction. They touch at -RADIUS times the normal. */
    private void writeRow(double[] jacobian, int row, double[] direction) {
        int first = 2 * FREEDOMS * row;
        for (int axis = 0; axis < 3; axis++) {
            double turn = -RADIUS * cross(normal, direction, axis);
            jacobian[first + axis] = direction[axis];
            jacobian[first + 3 + axis] = turn;
            jacobian[first + FREEDOMS + axis] = -direction[axis];
            jacobian[first + FREEDOMS + 3 + axis] = turn;
        }
    }

    private static double cross(double[] a, double[] b, int axis) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        return a[next] * b[last] - a[last] * b[next];
    }
}
