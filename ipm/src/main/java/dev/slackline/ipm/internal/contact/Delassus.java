package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.internal.newton.NewtonSteps;

/**
 * The matrix M of a contact problem, with what its storage allows. A <em>point</em> is the impulses r, followed by
 * whatever linear function of them the storage carries along in a sweep.
 */
public interface Delassus {
    int pointLength();

    /** Sets u = Mr + q, and computes the rest of the point afresh. */
    void measure(double[] point, double[] u);

    /** Relaxes each constraint in turn. */
    void sweep(double[] point, Relaxation relaxation);

    /** Returns the work of a sweep, in multiply-adds of a sparse product. */
    double sweepWork();

    /** Tells whether M is known well enough for sweeps. */
    default boolean canSweep() {
        return true;
    }

    /** Returns about the work of a Newton step, or infinity if it is beyond a limit. */
    double newtonWork(double limit);

    /** Returns the solver of the Newton systems, which is always the same. It may be used once their work is known. */
    NewtonSteps<ContactScaling, ContactSide> newtonSolver();
}
