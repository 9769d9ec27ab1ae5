package dev.slackline.ipm.methods;

import dev.slackline.sparse.internal.Checks;

/**
 * A predictor-corrector whose products stay between beta tau and tau / beta.
 *
 * @param kappa a bound on the handicap, or the first guess at it
 * @param mostCentral whether the corrector seeks the most central point, or as in the paper the least mu
 */
public record Vancea(Variant variant, double kappa, double beta, boolean mostCentral) implements PaperMethod {
    /** Whether kappa is trusted, or doubled when a corrector fails. */
    public enum Variant {
        /** With the handicap given. */
        KNOWN_KAPPA,
        /** With a guess of the handicap that grows as needed. */
        ADAPTIVE
    }

    /** Refuses parameters outside their ranges. */
    public Vancea {
        Ranges.requireNotNegative("kappa", kappa);
        Checks.requireBetween("beta", beta, 0.5, 1);
    }

    /** Returns a variant with its default parameters. */
    public static Vancea defaults(Variant variant) {
        return new Vancea(variant, variant == Variant.ADAPTIVE ? 1 : 0, 0.6, true);
    }

    @Override
    public String id() {
        return variant == Variant.ADAPTIVE ? "vancea-adaptive" : "vancea";
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.SUFFICIENT,
                Profile.Start.INFEASIBLE,
                "O((1+kappa)^2 n^1.5 L)",
                "Vancea, A first order predictor-corrector infeasible interior point method for sufficient linear"
                        + " complementarity problems in a wide and symmetric neighborhood of the central path");
    }
}
