package dev.slackline.ipm.methods;

/**
 * Levenberg-Marquardt steps on the weighted Fischer-Burmeister equations.
 *
 * @param theta the damping is theta times the residual's norm to the power delta
 * @param rho the factor by which the line search backs off
 * @param gamma the decrease that it asks for
 */
public record SmoothLm(Variant variant, double theta, double delta, double rho, double gamma) implements PaperMethod {
    /** The paper squares the equations, which makes them smooth but convergence linear. */
    public enum Variant {
        /** With the paper's squared complementarity function. */
        SQUARED,
        /** Without the square. */
        UNSQUARED
    }

    /** Refuses parameters outside their ranges. */
    public SmoothLm {
        Ranges.requireFraction("theta", theta);
        Ranges.requireWithin("delta", delta, 1, 2);
        Ranges.requireFraction("rho", rho);
        Ranges.requireFraction("gamma", gamma);
    }

    /** Returns a variant with its default parameters. */
    public static SmoothLm defaults(Variant variant) {
        return new SmoothLm(variant, 1e-4, 1, 0.8, 1e-4);
    }

    @Override
    public String id() {
        return variant == Variant.SQUARED ? "smooth-lm" : "smooth-lm-unsquared";
    }

    @Override
    public int defaultIterationLimit() {
        return 2000;
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.ANY,
                Profile.Start.ANY,
                "none",
                "He and Tang, A smooth Levenberg-Marquardt method without nonsingularity condition for wLCP");
    }
}
