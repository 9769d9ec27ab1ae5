package dev.slackline.ipm.methods;

/**
 * A corrector, and then a predictor along a curve, in one neighbourhood and with no need of kappa.
 *
 * @param order the degree of the curve; from 2 on this is {@code corrector-predictor-ho}
 * @param degenerate whether to expand in the root of mu, which stays fast without strict complementarity
 * @param beta the radius of the neighbourhood
 */
public record CorrectorPredictor(int order, boolean degenerate, double beta) implements PaperMethod {
    static final String SOURCE = "Gurtuna, Petra, Potra, Shevchenko and Vancea, Corrector-predictor methods for"
            + " sufficient linear complementarity problems";

    /** Refuses parameters outside their ranges. */
    public CorrectorPredictor {
        Ranges.requireOrder(order, degenerate);
        Ranges.requireFraction("beta", beta);
    }

    /** Returns the method of an order, with its default parameters. */
    public static CorrectorPredictor ofOrder(int order) {
        return new CorrectorPredictor(order, order > 1, 0.99);
    }

    @Override
    public String id() {
        return order == 1 ? "corrector-predictor" : "corrector-predictor-ho";
    }

    @Override
    public Profile profile() {
        return order == 1
                ? new Profile(Profile.ProblemClass.SUFFICIENT, Profile.Start.FEASIBLE, "O((1+kappa) sqrt(n) L)", SOURCE)
                : new Profile(Profile.ProblemClass.SUFFICIENT, Profile.Start.INFEASIBLE, "O((1+kappa)^2 n L)", SOURCE);
    }
}
