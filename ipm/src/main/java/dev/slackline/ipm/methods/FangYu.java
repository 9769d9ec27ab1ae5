package dev.slackline.ipm.methods;

/**
 * A predictor-corrector whose corrector also lowers the gap.
 *
 * @param longestStep the cap on the predictor's step; 0 stands for the paper's 1 / (8 sqrt n), and more has no proof
 */
public record FangYu(double longestStep) implements PaperMethod {
    /** Refuses parameters outside their ranges. */
    public FangYu {
        Ranges.requireFractionOrZero("longest-step", longestStep);
    }

    @Override
    public String id() {
        return "fang-yu";
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.MONOTONE,
                Profile.Start.FEASIBLE,
                "O(sqrt(n) L)",
                "Fang and Yu, An improved predictor-corrector interior-point algorithm for linear complementarity problems"
                        + " with O(sqrt(n) L)-iteration complexity");
    }
}
