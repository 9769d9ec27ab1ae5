package dev.slackline.ipm.methods;

import dev.slackline.sparse.internal.Checks;

/**
 * Steps with no centring, in a neighbourhood that widens a little each time.
 *
 * @param order the degree of the curve; from 2 on this is {@code affine-scaling-ho}
 * @param degenerate whether to expand in the root of mu, which stays fast without strict complementarity
 * @param betaHigh the least product over the mean, at the start
 * @param betaLow the same in the limit
 * @param nu how quickly the widening fades
 */
public record AffineScaling(int order, boolean degenerate, double betaHigh, double betaLow, double nu)
        implements PaperMethod {
    /** Refuses parameters outside their ranges. */
    public AffineScaling {
        Ranges.requireOrder(order, degenerate);
        Ranges.requireFraction("beta-high", betaHigh);
        Checks.requireBetween("beta-low", betaLow, 0, betaHigh);
        Checks.requireBetween("nu", nu, 0, Math.nextUp(1.0));
    }

    /** Returns the method of an order, with its default parameters. */
    public static AffineScaling ofOrder(int order) {
        return new AffineScaling(order, order > 1, 0.9, 0.01, 1);
    }

    @Override
    public String id() {
        return order == 1 ? "affine-scaling" : "affine-scaling-ho";
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.MONOTONE,
                Profile.Start.FEASIBLE,
                order == 1 ? "O(n L^2), times logarithms" : "O(sqrt(n) L) at a high order",
                "Potra, Primal-dual affine scaling interior point methods for linear complementarity problems");
    }
}
