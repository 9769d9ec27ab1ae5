package dev.slackline.problems;

/**
 * How far a point is from a solution. The three errors are relative; docs/results.md defines them.
 *
 * @param objective the objective's value; NaN for a problem that has none
 * @param primal the largest violation of a constraint or bound
 * @param dual the largest violation of dual feasibility
 * @param gap the duality gap, or for an LCP the failure of complementarity
 */
public record Residuals(double objective, double primal, double dual, double gap) {
    /** Returns the largest of the three errors, or infinity if one is NaN. */
    public double worst() {
        double worst = Math.max(primal, Math.max(dual, gap));
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }
}
