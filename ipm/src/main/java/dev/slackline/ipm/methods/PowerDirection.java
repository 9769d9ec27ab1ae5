package dev.slackline.ipm.methods;

import dev.slackline.support.internal.names.Ids;

/**
 * Full Newton steps on (xs / mu)^p = e.
 *
 * @param theta the share by which mu falls; 0 stands for the proved one, and 0.5 to 0.9 is practical
 */
public record PowerDirection(Variant variant, double theta) implements PaperMethod {
    /** The powers 5/3 and 5/2. */
    public enum Variant {
        /** The paper's own direction. */
        MENNICHE_ZAOUI_BENTERKI,
        /** The direction that it is compared with. */
        GRIMES_ACHACHE
    }

    /** Refuses parameters outside their ranges. */
    public PowerDirection {
        Ranges.requireFractionOrZero("theta", theta);
    }

    @Override
    public String id() {
        return Ids.of(variant);
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.MONOTONE,
                Profile.Start.FEASIBLE,
                "O(sqrt(n) L)",
                "Menniche, Zaoui and Benterki, An improved descent direction for path-following algorithm in monotone linear"
                        + " complementarity problems");
    }
}
