package dev.slackline.ipm.methods;

/**
 * What a method is for, and where it comes from.
 *
 * @param bound the proved number of iterations, with L the digits to gain
 * @param source the paper's authors and title
 */
public record Profile(ProblemClass problems, Start start, String bound, String source) {
    /** The problems for which a method's theory holds. Linear and convex quadratic programs are monotone. */
    public enum ProblemClass {
        /** M + M' is positive semidefinite. */
        MONOTONE,
        /** P*(kappa) for some kappa, which includes the monotone problems. */
        SUFFICIENT,
        /** Monotone, with weights. */
        MONOTONE_WEIGHTED,
        /** Anything may be tried, weights included. */
        ANY
    }

    /** What a method needs of its starting point. The solver finds or repairs one. */
    public enum Start {
        /** Strictly feasible, and near the central path. */
        FEASIBLE,
        /** Positive, with products that are nearly equal. */
        INFEASIBLE,
        /** Any point. */
        ANY,
        /** The method derives its own from its parameters. */
        OWN
    }
}
