package dev.slackline.ipm.methods;

/**
 * A predictor-corrector for a known handicap.
 *
 * @param alpha the radius of the neighbourhood; below 1/4 the paper's corrector overshoots
 */
public record Miao(double kappa, double alpha) implements PaperMethod {
    /** Refuses parameters outside their ranges. */
    public Miao {
        Ranges.requireNotNegative("kappa", kappa);
        Ranges.requireWithin("alpha", alpha, 0.25, 0.99);
    }

    /** Returns the method with its default parameters. */
    public static Miao defaults() {
        return new Miao(0, 0.25);
    }

    @Override
    public String id() {
        return "miao";
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.SUFFICIENT,
                Profile.Start.FEASIBLE,
                "O((1+kappa) sqrt(n) L)",
                CorrectorPredictor.SOURCE);
    }
}
