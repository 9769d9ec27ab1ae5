package dev.slackline.ipm.methods;

import dev.slackline.sparse.internal.Checks;
import dev.slackline.support.internal.names.Ids;

/**
 * Lowers a primal-dual potential by exact line searches, with no neighbourhood.
 *
 * @param nu the potential's extra weight on the gap; 0 stands for 10 n
 * @param gamma0 the start is gamma0 rho e
 * @param gamma1 the gap stays above this share of what the residual entitles it to
 * @param lambda a centring step is taken when a product is below this share of the mean
 * @param rho a bound on the largest element of a solution; 0 stands for an estimate from the data
 */
public record PotentialReduction(Variant variant, double nu, double gamma0, double gamma1, double lambda, double rho)
        implements PaperMethod {
    /** The constrained ones keep the gap up by a side condition, and the others by a term of the potential. */
    public enum Variant {
        /** With steps that keep the gap above its share of the infeasibility. */
        CONSTRAINED,
        /** With that condition moved into the potential. */
        PURE,
        /** With centring steps. */
        CENTERING,
        /** With both constrained and centring steps. */
        CONSTRAINED_CENTERING
    }

    /** Refuses parameters outside their ranges. */
    public PotentialReduction {
        Ranges.requireNotNegative("nu", nu);
        Checks.requireBetween("gamma0", gamma0, 0, Math.nextUp(1.0));
        Ranges.requireFraction("gamma1", gamma1);
        Ranges.requireFraction("lambda", lambda);
        Ranges.requireNotNegative("rho", rho);
    }

    /** Returns a variant with its default parameters. */
    public static PotentialReduction defaults(Variant variant) {
        return new PotentialReduction(variant, 0, 1, 0.5, 0.5, 0);
    }

    @Override
    public String id() {
        return "potential-" + Ids.of(variant);
    }

    @Override
    public Profile profile() {
        boolean centres = variant == Variant.CENTERING || variant == Variant.CONSTRAINED_CENTERING;
        return new Profile(
                Profile.ProblemClass.MONOTONE,
                Profile.Start.INFEASIBLE,
                centres ? "O(nu L)" : "O(nu (n+nu)^2 L)",
                "Mizuno, Kojima and Todd, Infeasible-interior-point primal-dual potential-reduction algorithms for linear"
                        + " programming");
    }
}
