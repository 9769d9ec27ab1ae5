package dev.slackline.ipm.methods;

/**
 * One full step for each iteration, with no centring.
 *
 * @param theta the share by which mu and the residual fall; 0 stands for the paper's, and 0.1 to 0.5 is practical
 * @param rhoP every x at the start; 0 stands for an estimate from the data
 * @param rhoD the same for s
 */
public record Kheirfam(double kappa, double theta, double rhoP, double rhoD) implements PaperMethod {
    /** Refuses parameters outside their ranges. */
    public Kheirfam {
        Ranges.requireNotNegative("kappa", kappa);
        Ranges.requireFractionOrZero("theta", theta);
        Ranges.requireNotNegative("rho-p", rhoP);
        Ranges.requireNotNegative("rho-d", rhoD);
    }

    @Override
    public String id() {
        return "kheirfam";
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.SUFFICIENT,
                Profile.Start.INFEASIBLE,
                "O((1+kappa)^2 n L), with gaps in the proof",
                "Kheirfam, An improved full-Newton step O(n) infeasible interior-point method for horizontal linear"
                        + " complementarity problem");
    }
}
