package dev.slackline.problems;

import java.util.Optional;

/**
 * How far a point is from a solution. The three errors are relative; docs/results.md defines them.
 *
 * @param objective the objective's value; NaN for a problem that has none
 * @param primal the largest violation of a constraint or bound
 * @param dual the largest violation of dual feasibility
 * @param gap the duality gap, or for an LCP the failure of complementarity
 * @param dimacs for an SDP, the six errors from which the three are taken
 */
public record Residuals(double objective, double primal, double dual, double gap, Optional<DimacsErrors> dimacs) {
    /** Makes the residuals of a problem that is no SDP. */
    public Residuals(double objective, double primal, double dual, double gap) {
        this(objective, primal, dual, gap, Optional.empty());
    }

    /** Returns the largest of the three errors, or infinity if one is NaN. */
    public double worst() {
        double worst = Math.max(primal, Math.max(dual, gap));
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }
}
