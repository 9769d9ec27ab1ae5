package dev.slackline.benchmarks;

import dev.slackline.ContactStepper;
import dev.slackline.examples.SphereBox;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.FrictionLaw;
import java.util.ArrayList;
import java.util.List;

/** The simulations whose steps are replayed. Each is recorded while it still moves, so its contacts change. */
public enum Scene {
    PILE_60(20, 2, 100),
    PILE_500(130, 5, 100),
    PILE_20000(4600, 27, 70),

    /** Twenty spheres in a narrow shaft that is shaken, under one that is 1e4 times as heavy. */
    STACK(21, 0, 100);

    private static final double MASS_RATIO = 1e4;

    private final int spheres;
    private final int perRow;
    private final int earlierSteps;

    Scene(int spheres, int perRow, int earlierSteps) {
        this.spheres = spheres;
        this.perRow = perRow;
        this.earlierSteps = earlierSteps;
    }

    /** Returns some steps and then the same backwards, so that the list can be replayed in a cycle. */
    List<RecordedStep> record(double friction) {
        SphereBox box = this == STACK ? stack(friction) : SphereBox.poured(spheres, perRow, friction, 1);
        int recorded = this == PILE_20000 ? 3 : 20;
        List<RecordedStep> steps = new ArrayList<>();
        Settings settings =
                Settings.builder().tolerance(this == STACK ? 1e-6 : 1e-3).build();
        try (ContactStepper stepper = new ContactStepper(3, FrictionLaw.COULOMB, settings)) {
            for (int step = 0; step < earlierSteps + recorded; step++) {
                box.gravity[2] = this == STACK ? -9.81 * (1 + 0.3 * Math.sin(step / 5.0)) : box.gravity[2];
                box.describeStep(stepper);
                if (step >= earlierSteps) {
                    steps.add(new RecordedStep(box, stepper, friction));
                }
                stepper.solve(this == PILE_20000 ? 100 : Double.POSITIVE_INFINITY);
                box.move(stepper);
            }
        }
        for (int step = recorded - 2; step > 0; step--) {
            steps.add(steps.get(step));
        }
        return steps;
    }

    /** Returns the sweeps after which a step counts as failed. */
    int mostSweeps() {
        return this == PILE_20000 ? 4000 : 200_000;
    }

    /** The spheres lean on opposite corners in turn. */
    private SphereBox stack(double friction) {
        double play = 0.2;
        SphereBox box = new SphereBox(spheres, 1 + play, friction);
        for (int sphere = 0; sphere < spheres; sphere++) {
            box.position[3 * sphere] = 0.5 + play * (sphere % 2);
            box.position[3 * sphere + 1] = 0.5 + play * (sphere % 2);
            box.position[3 * sphere + 2] = 0.5 + sphere * Math.sqrt(1 - 2 * play * play);
        }
        box.mass[spheres - 1] = MASS_RATIO;
        return box;
    }
}
