package dev.slackline.problems;

/** Something that Slackline can solve. Problems are immutable. */
public sealed interface Problem permits Program, Lcp, HorizontalLcp, ConicProgram, Sdp, ContactProblem, Mcp {
    /** Returns the length of x. */
    int columns();

    /** Tells whether a point has the sizes of this problem's solutions. */
    boolean fits(Solution solution);

    /** Returns the tolerance that its solves have unless they are given one. */
    default double defaultTolerance() {
        return 1e-6;
    }

    /** Measures how far a point is from solving the problem, on this problem's own data. */
    Residuals check(Solution solution);

    /**
     * Tells whether a vector of row multipliers proves that no feasible point exists. Its sums may be off by the tolerance,
     * relative to their terms, but only if a small change of the vector then makes them exact to rounding.
     */
    boolean isProvedInfeasibleBy(double[] ray, double tolerance);

    /** Tells in the same way whether the objective improves without end along a direction from any feasible x. */
    default boolean isImprovingRay(double[] ray, double tolerance) {
        return false;
    }
}
