package dev.slackline.ipm.internal.termination;

import org.jspecify.annotations.Nullable;

/**
 * A problem's own checks, on the user's data.
 *
 * @param <P> a point of the problem
 */
public interface Verifier<P> {
    /** Returns the worst of a point's relative errors. */
    double error(P point);

    /** Returns the point just checked in a form that stays as it is, until the next call. */
    P retain(P point);

    /** Returns the point to give when none has been found. */
    P origin();

    /** Returns an exact proof of infeasibility from multipliers whose defects are within a tolerance, or null. */
    default double @Nullable [] dualRay(double[] candidate, double tolerance) {
        return null;
    }

    /** Does the same for a direction along which the objective should improve without end. */
    default double @Nullable [] primalRay(double[] candidate, double tolerance) {
        return null;
    }

    /** Tells whether a direction that is too long for one array, and is kept like a point, has been made such a ray. */
    default boolean isImprovingRay(P direction, double tolerance) {
        return false;
    }

    default boolean isFeasible(P point, double tolerance) {
        return false;
    }
}
