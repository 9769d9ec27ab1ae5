package dev.slackline.ipm.internal.newton;

/** What a {@link BlockResidual} needs to know of the equations whose residual it shows. */
public interface NewtonRows {
    /** Returns the number of dual rows, which come before the primal ones. */
    int dualRows();

    /** Returns the 2-norm of the residual of a zero guess. */
    double rightHandSideNorm();

    /** Measures the direction that the correction so far would give, without making it. By default that is left unknown. */
    default void preview(RelativeChanges changes) {}
}
