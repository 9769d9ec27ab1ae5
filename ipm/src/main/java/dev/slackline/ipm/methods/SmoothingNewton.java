package dev.slackline.ipm.methods;

import dev.slackline.sparse.internal.Checks;

/**
 * Newton's method on smoothed complementarity equations, with the smoothing as one of the unknowns.
 *
 * @param tau 0 smooths the Fischer-Burmeister function, and 1 the minimum
 * @param mu0 the first smoothing
 * @param sigma a full step shrinks the smoothing by this factor, or by itself if that is less
 * @param gamma the decrease that the line search asks for
 * @param delta the factor by which it backs off
 */
public record SmoothingNewton(double tau, double mu0, double sigma, double gamma, double delta) implements PaperMethod {
    /** Refuses parameters outside their ranges. */
    public SmoothingNewton {
        Ranges.requireWithin("tau", tau, 0, 1);
        Checks.requireBetween("mu0", mu0, 0, 1e100);
        Checks.requireBetween("sigma", sigma, 0, 0.5);
        Ranges.requireFraction("gamma", gamma);
        Ranges.requireFraction("delta", delta);
    }

    /** Returns the method with its default parameters. */
    public static SmoothingNewton defaults() {
        return new SmoothingNewton(0.5, 0.1, 1e-3, 1e-3, 0.3);
    }

    @Override
    public String id() {
        return "smoothing-newton";
    }

    @Override
    public int defaultIterationLimit() {
        return 2000;
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.MONOTONE_WEIGHTED,
                Profile.Start.ANY,
                "none",
                "Tian, Yu, Zhang and Ye, A smoothing Newton algorithm for linear weighted complementarity problems");
    }
}
