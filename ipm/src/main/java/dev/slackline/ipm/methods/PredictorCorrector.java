package dev.slackline.ipm.methods;

import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.InnerRules;

/**
 * The default method: Mehrotra's infeasible predictor-corrector with proximal regularisation, and Gondzio's centrality
 * correctors when solves are cheap beside the set-up.
 *
 * @param correctors the most centrality correctors in one iteration
 * @param nesterovTodd for an SDP, whether to take the direction of Nesterov and Todd in place of HKM
 */
public record PredictorCorrector(int correctors, boolean nesterovTodd) implements Method {
    /** Refuses parameters outside their ranges. */
    public PredictorCorrector {
        if (correctors < 0) {
            throw new IllegalArgumentException("correctors must not be negative, but is " + correctors);
        }
    }

    /** Returns the method with its default parameters. */
    public static PredictorCorrector defaults() {
        return new PredictorCorrector(6, false);
    }

    @Override
    public String id() {
        return "predictor-corrector";
    }

    @Override
    public InnerRule defaultRule() {
        return InnerRules.adaptive();
    }

    @Override
    public Profile profile() {
        return new Profile(Profile.ProblemClass.ANY, Profile.Start.INFEASIBLE, "none", "after Mehrotra and Gondzio");
    }
}
