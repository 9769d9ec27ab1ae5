package dev.slackline.ipm.methods;

import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.sparse.internal.Checks;

/**
 * Algorithm 2.1 of Baryamureeba, Steihaug and El Ghami, "A review of termination rules of an inexact primal-dual
 * interior point method for linear programming problems": the Kojima-Megiddo-Mizuno long step with inexact directions.
 *
 * @param variant how the directions are found
 * @param beta1 the centring: a direction aims at beta1 times the mean product
 * @param beta2 a step of length a must shrink the gap by the factor 1 - a (1 - beta2)
 * @param beta3 the same for separate primal and dual steps
 * @param gamma no product may fall below gamma times the mean
 * @param start the value of every slack and multiplier at the start
 * @param separateSteps whether to try longer, separate primal and dual steps, as the algorithm's step 4 allows
 */
public record InexactKmm(
        Variant variant, double beta1, double beta2, double beta3, double gamma, double start, boolean separateSteps)
        implements Method {
    /** How the directions are found. */
    public enum Variant {
        /** By the linear solver of the settings. */
        PLAIN("inexact-kmm"),
        /** By a direct and an iterative solve in turn, unless the settings rule one out. */
        MIXED("inexact-kmm-mixed"),
        /** With the basis preconditioner, and the primal residual shifted into the complementarity row. */
        RESIDUAL_SHIFT("residual-shift");

        private final String id;

        Variant(String id) {
            this.id = id;
        }
    }

    /** Refuses parameters outside their ranges. */
    public InexactKmm {
        Checks.requireBetween("beta1", beta1, 0, 1);
        Checks.requireBetween("beta2", beta2, beta1, 1);
        Checks.requireBetween("beta3", beta3, beta2, 1);
        Checks.requireBetween("gamma", gamma, 0, 1);
        Checks.requireBetween("start", start, 0, 1e100);
    }

    /** Returns a variant with its default parameters. */
    public static InexactKmm defaults(Variant variant) {
        return new InexactKmm(variant, 0.1, 0.9, 0.95, 1e-3, 1000, false);
    }

    @Override
    public String id() {
        return variant.id;
    }

    @Override
    public InnerRule defaultRule() {
        return InnerRules.parse(variant == Variant.RESIDUAL_SHIFT ? "residual-shift" : "gap-normalised");
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.MONOTONE,
                Profile.Start.INFEASIBLE,
                "none",
                "Baryamureeba, Steihaug and El Ghami, A review of termination rules of an inexact primal-dual interior point"
                        + " method for linear programming problems");
    }
}
