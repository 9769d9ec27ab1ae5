package dev.slackline.problems;

/**
 * The six relative errors by which SDP solvers are compared, from the seventh DIMACS challenge. With S the slack
 * matrix, the first two are over 1 + max |c|, the next two over 1 + max |F0|, and the last two over 1 + |c'x| + |F0.Y|.
 *
 * @param dualEquations the 2-norm of Fi.Y - ci
 * @param dualCone how far the least eigenvalue of Y is below 0
 * @param primalEquations always 0, since S is computed from x
 * @param primalCone how far the least eigenvalue of S is below 0
 * @param gap c'x - F0.Y, which may be negative
 * @param complementarity S.Y
 */
public record DimacsErrors(
        double dualEquations,
        double dualCone,
        double primalEquations,
        double primalCone,
        double gap,
        double complementarity) {
    /** Returns the six in their usual order. */
    public double[] toArray() {
        return new double[] {dualEquations, dualCone, primalEquations, primalCone, gap, complementarity};
    }
}
