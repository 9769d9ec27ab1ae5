package dev.slackline.ipm.rules;

/**
 * Says when an inexact Newton direction is good enough.
 *
 * <p>A rule is asked at every inner iteration, and again about the true residual before a direction is used. On a miss
 * the solver iterates on, strengthens the preconditioner or factors; if all fails, it tells the listener.
 */
@FunctionalInterface
public interface InnerRule {
    /** Returns the residual as a multiple of what the rule allows. At most 1 means that the direction is accepted. */
    double excess(OuterIterate at, NewtonResidual residual);

    /**
     * Called once for each solve, at its starting point. Returns the rule to use, which may hold state of its own.
     *
     * @throws IllegalArgumentException if a parameter is not admissible for this problem and method
     */
    default InnerRule startingFrom(OuterIterate start) {
        return this;
    }

    /**
     * Under the basis preconditioner, a primal residual r can be moved into the complementarity row, where it leaves the
     * error W^(-1/2) B^-1 r. Returns the largest magnitude of that error for which the direction is accepted in this
     * way, whatever {@link #excess} says.
     */
    default double allowedShift(OuterIterate at) {
        return 0;
    }
}
