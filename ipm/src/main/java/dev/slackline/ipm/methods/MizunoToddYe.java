package dev.slackline.ipm.methods;

import dev.slackline.sparse.internal.Checks;

/**
 * The predictor-corrector between two radii.
 *
 * @param inner the radius that the start must meet, and that the corrector regains
 * @param outer the radius that the predictor may reach
 */
public record MizunoToddYe(Variant variant, double inner, double outer) implements PaperMethod {
    /** The measure of proximity: the original norm of xs / tau - e, or Potra's, whose neighbourhood is larger. */
    public enum Variant {
        /** The method {@code mty}. */
        ORIGINAL,
        /** The method {@code mty-delta}, in the paper's larger neighbourhood. */
        DELTA
    }

    /** Refuses parameters outside their ranges. */
    public MizunoToddYe {
        boolean delta = variant == Variant.DELTA;
        Checks.requireBetween("outer", outer, 0, delta ? Math.sqrt(Math.sqrt(17) - 1) : 1);
        double regained =
                outer * outer * (delta ? Math.sqrt(2 / (16 - Math.pow(outer, 4))) : 1 / (Math.sqrt(8) * (1 - outer)));
        Checks.requireBetween("inner", inner, Math.nextDown(regained), outer);
    }

    /** Returns a variant with its default parameters. */
    public static MizunoToddYe defaults(Variant variant) {
        return new MizunoToddYe(variant, 0.25, variant == Variant.DELTA ? 5.0 / 6 : 0.5);
    }

    @Override
    public String id() {
        return variant == Variant.DELTA ? "mty-delta" : "mty";
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.MONOTONE,
                Profile.Start.FEASIBLE,
                "O(sqrt(n) L)",
                "Potra, The Mizuno-Todd-Ye algorithm in a larger neighborhood of the central path");
    }
}
