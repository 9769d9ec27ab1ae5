package dev.slackline.ipm;

/**
 * The state after an outer iteration. The residuals are relative, and estimated on the presolved and scaled problem.
 *
 * @param number counted from 1; 0 is the starting point
 * @param primalObjective NaN for an LCP
 * @param dualObjective NaN for an LCP
 * @param mu the mean complementarity product
 * @param krylovIterations the inner iterations of this outer one
 * @param linearSolver the preconditioner's id, or {@code direct} or {@code dense}
 * @param seconds the time since the solve began
 */
public record Iteration(
        int number,
        double primalObjective,
        double dualObjective,
        double primalResidual,
        double dualResidual,
        double mu,
        double primalStep,
        double dualStep,
        long krylovIterations,
        String linearSolver,
        double seconds) {}
