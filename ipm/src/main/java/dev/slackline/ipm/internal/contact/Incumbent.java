package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.termination.Claimant;
import dev.slackline.sparse.internal.Growth;
import org.jspecify.annotations.Nullable;

/** The best feasible impulses so far, with their error, and the work that has been spent on them. */
final class Incumbent implements Claimant {
    /** Mr + q at the point last offered. */
    double[] velocity = {};

    /** The best point. */
    double[] impulses = {};

    double error;
    double tolerance;

    private final ContactRows rows;
    private final Delassus matrix;
    private double spent;
    private double budget;

    Incumbent(ContactRows rows, Delassus matrix) {
        this.rows = rows;
        this.matrix = matrix;
    }

    /** Starts from some impulses, made feasible. Measuring them is not charged. */
    void begin(double[] start, double wanted, double workLimit) {
        tolerance = wanted;
        budget = workLimit;
        velocity = Growth.atLeast(velocity, rows.size());
        impulses = Growth.atLeast(impulses, matrix.pointLength());
        System.arraycopy(start, 0, impulses, 0, rows.size());
        rows.makeFeasible(impulses);
        matrix.measure(impulses, velocity);
        error = rows.error(impulses, velocity);
        spent = 0;
    }

    /** Measures a feasible point, and keeps it if it is the best. Returns its error. */
    double offer(double[] point) {
        matrix.measure(point, velocity);
        spend(matrix.sweepWork());
        double itsError = rows.error(point, velocity);
        if (itsError < error) {
            error = itsError;
            System.arraycopy(point, 0, impulses, 0, matrix.pointLength());
        }
        return itsError;
    }

    /** Writes the best point, and leaves its velocity in {@link #velocity}. */
    void copyTo(double[] point) {
        System.arraycopy(impulses, 0, point, 0, rows.size());
        matrix.measure(point, velocity);
    }

    boolean isSolved() {
        return error <= tolerance;
    }

    @Override
    public @Nullable Status claim() {
        return isSolved() ? Status.OPTIMAL : null;
    }

    void spend(double work) {
        spent += work;
    }

    /** Returns the work so far, in multiply-adds of a sparse product. */
    double spent() {
        return spent;
    }

    double workLeft() {
        return budget - spent;
    }
}
