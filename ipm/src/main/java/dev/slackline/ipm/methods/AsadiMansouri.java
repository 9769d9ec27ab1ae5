package dev.slackline.ipm.methods;

/**
 * Full steps along Darvay's square-root direction.
 *
 * @param theta the share by which mu falls; 0 stands for the proved one, and 0.1 is practical for small problems
 * @param tau the radius of the neighbourhood; 0 stands for the proved one
 * @param rhoP every x at an infeasible start; 0 stands for an estimate from the data
 * @param rhoD the same for s
 */
public record AsadiMansouri(Variant variant, double kappa, double theta, double tau, double rhoP, double rhoD)
        implements PaperMethod {
    /** The kind of start. */
    public enum Variant {
        /** From any start, with a feasibility step and centring steps. */
        INFEASIBLE,
        /** From a feasible start, with centring steps alone. */
        FEASIBLE
    }

    /** Refuses parameters outside their ranges. */
    public AsadiMansouri {
        Ranges.requireNotNegative("kappa", kappa);
        Ranges.requireFractionOrZero("theta", theta);
        Ranges.requireFractionOrZero("tau", tau);
        Ranges.requireNotNegative("rho-p", rhoP);
        Ranges.requireNotNegative("rho-d", rhoD);
    }

    /** Returns a variant with its default parameters. */
    public static AsadiMansouri defaults(Variant variant) {
        return new AsadiMansouri(variant, 0, 0, 0, 0, 0);
    }

    @Override
    public String id() {
        return variant == Variant.FEASIBLE ? "asadi-mansouri-feasible" : "asadi-mansouri";
    }

    @Override
    public Profile profile() {
        String source = "Asadi and Mansouri, A new full-Newton step O(n) infeasible interior-point algorithm for"
                + " P*(kappa)-horizontal linear complementarity problems";
        return variant == Variant.FEASIBLE
                ? new Profile(Profile.ProblemClass.SUFFICIENT, Profile.Start.FEASIBLE, "O((1+kappa) sqrt(n) L)", source)
                : new Profile(Profile.ProblemClass.SUFFICIENT, Profile.Start.INFEASIBLE, "O((1+kappa)^2 n L)", source);
    }
}
