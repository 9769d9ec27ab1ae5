package dev.slackline.ipm.methods;

import dev.slackline.sparse.internal.Checks;
import dev.slackline.support.internal.names.Ids;

/**
 * Follows the path of a logarithmic barrier plus a proximal term, so the problem needs no interior.
 *
 * @param beta1 the outer radius
 * @param sigma1 the share of the proximal term in a predictor
 * @param rho every element of the first anchor; 0 stands for the paper's -n^(1/4)
 * @param nu the weight of the proximal term; 0 stands for one over the 1-norm of that anchor
 * @param secondStart whether to start at x = |rho| e instead, with the anchor wherever that is central
 */
public record InteriorHpe(Variant variant, double beta1, double sigma1, double rho, double nu, boolean secondStart)
        implements PaperMethod {
    /** Those named LQ keep their anchor, and the others move it by extragradient steps. */
    public enum Variant {
        /** The short-step method that follows the log-quadratic path. */
        LQ_SHORT_STEP,
        /** Its predictor-corrector. */
        LQ_PREDICTOR_CORRECTOR,
        /** The short-step interior extragradient method. */
        IHPE_SHORT_STEP,
        /** Its predictor-corrector. */
        IHPE_PREDICTOR_CORRECTOR,
        /** The same with a stretched centring step. */
        IHPE_OVER_RELAXED
    }

    /** Refuses parameters outside their ranges. */
    public InteriorHpe {
        Checks.requireBetween("beta1", beta1, 0, 2.0 / 3);
        Checks.requireBetween("sigma1", sigma1, 0, Math.nextUp(1.0));
        Ranges.requireWithin("rho", rho, -1e100, 1e100);
        Ranges.requireNotNegative("nu", nu);
    }

    /** Returns a variant with its default parameters. */
    public static InteriorHpe defaults(Variant variant) {
        return new InteriorHpe(variant, 0.64, 0.4, 0, 0, false);
    }

    @Override
    public String id() {
        return Ids.of(variant);
    }

    @Override
    public Profile profile() {
        boolean shortSteps = variant == Variant.LQ_SHORT_STEP || variant == Variant.IHPE_SHORT_STEP;
        return new Profile(
                Profile.ProblemClass.MONOTONE,
                Profile.Start.OWN,
                (shortSteps ? "O(sqrt(n) L)" : "O(n L)") + ", and more for a far anchor",
                "Interior hybrid proximal extragradient methods for the linear monotone complementarity problem");
    }
}
