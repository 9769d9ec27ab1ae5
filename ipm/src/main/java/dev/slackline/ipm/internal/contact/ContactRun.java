package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;

/** What the methods of a {@link Cascade} share. Each check of a point is charged to the budget. */
final class ContactRun {
    final ContactRows rows;
    final Delassus matrix;
    final ImpulseVerifier verifier;
    final Termination<double[]> termination;
    final Session session;

    // The work that a solve has spent and may spend, in multiply-adds of a sparse product.
    double spent;
    double budget;

    ContactRun(ImpulseVerifier verifier, Session session) {
        this.verifier = verifier;
        this.session = session;
        rows = verifier.rows;
        matrix = verifier.matrix;
        termination = new Termination<>(verifier, 0);
    }

    /** Offers a feasible point, and returns its error. */
    double offer(double[] point) {
        spent += matrix.sweepWork();
        return termination.offer(point);
    }

    /** Writes the best point, and leaves its velocity with the verifier. */
    void copyBestTo(double[] point) {
        System.arraycopy(termination.best(), 0, point, 0, rows.size());
        matrix.measure(point, verifier.velocity);
    }

    double workLeft() {
        return budget - spent;
    }

    boolean isSolved() {
        return termination.claim() != null;
    }

    /** Tells whether the budget has room for a Newton step and the check of its point. */
    boolean affords(double stepWork) {
        return workLeft() >= stepWork + matrix.sweepWork();
    }
}
