package dev.slackline.ipm.methods;

/**
 * Full steps along the classical direction.
 *
 * @param theta the share by which mu falls; 0 stands for the paper's sqrt(6 / (23 n))
 * @param mu0 the first target; 0 stands for the start's mean product
 * @param guarded whether a step that leaves the positive orthant ends the run; some of the paper's runs take one
 */
public record AchacheTabchouche(double theta, double mu0, boolean guarded) implements PaperMethod {
    /** Refuses parameters outside their ranges. */
    public AchacheTabchouche {
        Ranges.requireFractionOrZero("theta", theta);
        Ranges.requireNotNegative("mu0", mu0);
    }

    @Override
    public String id() {
        return "achache-tabchouche";
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.MONOTONE,
                Profile.Start.FEASIBLE,
                "O(sqrt(n) L)",
                "Achache and Tabchouche, A full-Newton step feasible interior-point algorithm for monotone horizontal linear"
                        + " complementarity problems");
    }
}
