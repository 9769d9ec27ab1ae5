package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.internal.termination.Verifier;
import dev.slackline.sparse.internal.Growth;

/** Measures the error of feasible impulses, in the order of the rows. A point is as {@link Delassus} has it. */
public class ImpulseVerifier implements Verifier<double[]> {
    final ContactRows rows;
    final Delassus matrix;

    /** Mr + q at the point last measured. */
    double[] velocity = {};

    private double[] retained = {};

    public ImpulseVerifier(ContactRows rows, Delassus matrix) {
        this.rows = rows;
        this.matrix = matrix;
    }

    /** Makes some impulses feasible, and keeps them as the origin. */
    final void startFrom(double[] impulses) {
        velocity = Growth.atLeast(velocity, rows.size());
        retained = Growth.atLeast(retained, matrix.pointLength());
        System.arraycopy(impulses, 0, retained, 0, rows.size());
        rows.makeFeasible(retained);
    }

    @Override
    public double error(double[] point) {
        matrix.measure(point, velocity);
        return rows.error(point, velocity);
    }

    @Override
    public final double[] retain(double[] point) {
        System.arraycopy(point, 0, retained, 0, matrix.pointLength());
        return retained;
    }

    @Override
    public final double[] origin() {
        return retained;
    }
}
