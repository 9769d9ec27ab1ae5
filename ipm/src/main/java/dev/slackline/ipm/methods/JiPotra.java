package dev.slackline.ipm.methods;

/**
 * A predictor and two correctors, which make the gap and the residual fall by the same factor.
 *
 * @param kappa a bound on the handicap
 * @param rhoP every x at the start; 0 stands for an estimate from the data
 * @param rhoD the same for s
 */
public record JiPotra(double kappa, double rhoP, double rhoD) implements PaperMethod {
    /** Refuses parameters outside their ranges. */
    public JiPotra {
        Ranges.requireNotNegative("kappa", kappa);
        Ranges.requireNotNegative("rho-p", rhoP);
        Ranges.requireNotNegative("rho-d", rhoD);
    }

    @Override
    public String id() {
        return "ji-potra";
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.SUFFICIENT,
                Profile.Start.INFEASIBLE,
                "O((1+kappa)^2 n L)",
                "Ji and Potra, An infeasible-interior-point method for the P*(kappa)-matrix LCP");
    }
}
