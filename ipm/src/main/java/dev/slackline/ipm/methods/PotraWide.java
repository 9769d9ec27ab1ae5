package dev.slackline.ipm.methods;

/**
 * A predictor-corrector whose products stay above beta times their mean.
 *
 * @param order the degree of the predictor's curve
 * @param degenerate whether to expand in the root of mu, without which the paper's claim for degenerate problems fails
 * @param mostCentral whether the corrector seeks the most central point, or as in the paper stops on the boundary
 */
public record PotraWide(Variant variant, int order, boolean degenerate, double beta, boolean mostCentral)
        implements PaperMethod {
    /** Which step comes first. A corrector that comes first always seeks the most central point. */
    public enum Variant {
        /** A predictor, and then a corrector. */
        PREDICTOR_FIRST,
        /** A corrector, and then a predictor. */
        CORRECTOR_FIRST
    }

    /** Refuses parameters outside their ranges. */
    public PotraWide {
        Ranges.requireOrder(order, degenerate);
        Ranges.requireFraction("beta", beta);
    }

    /** Returns a variant of an order, with its default parameters. */
    public static PotraWide ofOrder(Variant variant, int order) {
        return new PotraWide(variant, order, order > 1, 0.1, variant == Variant.CORRECTOR_FIRST);
    }

    @Override
    public String id() {
        if (variant == Variant.CORRECTOR_FIRST) {
            return "potra-wide-cp";
        }
        return order == 1 ? "potra-wide" : "potra-wide-ho";
    }

    @Override
    public Profile profile() {
        String proved = order == 1 ? "O(n L)" : "O(n^(1/2 + 1/(order+1)) L)";
        return new Profile(
                Profile.ProblemClass.MONOTONE,
                Profile.Start.FEASIBLE,
                variant == Variant.CORRECTOR_FIRST ? "none" : proved,
                "Potra, A superlinearly convergent predictor-corrector method for degenerate LCP in a wide neighborhood of"
                        + " the central path with O(sqrt(n) L)-iteration complexity");
    }
}
