package dev.slackline.ipm.methods;

import dev.slackline.sparse.internal.Checks;

/**
 * Fast and safe steps that reuse one factorization.
 *
 * @param extraSteps the most steps after the main one with the same matrix; with 0 this is {@code wright-safe-fast}
 * @param gammaMin no product ever falls below this share of the mean
 * @param gammaMax the share at the start
 * @param gammaBar how quickly fast steps move from the one to the other
 * @param rho a fast step must shrink mu by this factor
 * @param tau an extra safe step must shrink mu by this factor
 */
public record WrightZhang(int extraSteps, double gammaMin, double gammaMax, double gammaBar, double rho, double tau)
        implements PaperMethod {
    /** Refuses parameters outside their ranges. */
    public WrightZhang {
        Ranges.requireWithin("extra-steps", extraSteps, 0, 100);
        Checks.requireBetween("gamma-max", gammaMax, 0, Math.nextUp(0.5));
        Checks.requireBetween("gamma-min", gammaMin, 0, gammaMax);
        Checks.requireBetween("gamma-bar", gammaBar, 0, 0.5);
        Checks.requireBetween("rho", rho, 0, gammaBar);
        Checks.requireBetween("tau", tau, rho, 1);
    }

    /** Returns the method with so many extra steps, and the other parameters at their defaults. */
    public static WrightZhang withExtraSteps(int extraSteps) {
        return new WrightZhang(extraSteps, 1e-6, 0.002, 0.25, 0.2475, 0.8);
    }

    @Override
    public String id() {
        return extraSteps == 0 ? "wright-safe-fast" : "wright-zhang";
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.MONOTONE,
                Profile.Start.INFEASIBLE,
                "O(n^2 L)",
                "Wright and Zhang, A superquadratic infeasible-interior-point method for linear complementarity problems");
    }
}
