package dev.slackline.ipm.methods;

import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.sparse.internal.Checks;

/**
 * The inexact infeasible method of Zhou and Toh, for SDPs and for the problems whose matrices are all diagonal.
 *
 * @param variant which of the paper's methods
 * @param wide whether the eigenvalues of XZ are held between two multiples of their target, or else near it in norm
 * @param gamma2 the radius of the narrow neighbourhood, as a share of the target
 * @param spread in the wide one, the factor by which an eigenvalue may be off its target
 * @param eta1 the share of the infeasibility that a full step removes
 * @param eta2 the same for the target, at most {@code eta1}
 * @param rho X and Z start as this multiple of the identity; 0 stands for a size estimated from the data
 */
public record ZhouToh(Variant variant, boolean wide, double gamma2, double spread, double eta1, double eta2, double rho)
        implements PaperMethod {
    /** Which of the paper's methods. */
    public enum Variant {
        /** Section 5: the Schur complement, by default in the narrow neighbourhood. */
        NARROW("zhou-toh"),
        /** The same, by default in the wide neighbourhood. */
        WIDE("zhou-toh-wide"),
        /** Procedure B: Krylov solves are by MINRES on the augmented system. */
        AUGMENTED("zhou-toh-augmented"),
        /** Section 7, for diagonal X and Z only. */
        LINEAR("zhou-toh-lp");

        private final String id;

        Variant(String id) {
            this.id = id;
        }
    }

    /** Refuses parameters outside the paper's ranges. */
    public ZhouToh {
        Ranges.requireFraction("gamma2", gamma2);
        Checks.requireBetween("spread", spread, 1, 1e100);
        Ranges.requireFraction("eta2", eta2);
        Ranges.requireWithin("eta1", eta1, eta2, 1);
        Ranges.requireNotNegative("rho", rho);
    }

    /** Returns a variant with its default parameters. */
    public static ZhouToh defaults(Variant variant) {
        return new ZhouToh(variant, variant != Variant.NARROW, 0.9, 100, 0.9, 0.9, 0);
    }

    @Override
    public String id() {
        return variant.id;
    }

    @Override
    public InnerRule defaultRule() {
        return InnerRules.parse("summable-pinv");
    }

    @Override
    public Profile profile() {
        return new Profile(
                Profile.ProblemClass.MONOTONE,
                Profile.Start.INFEASIBLE,
                "O(n^2 L)",
                "Zhou and Toh, Polynomiality of an inexact infeasible interior point algorithm for semidefinite"
                        + " programming");
    }
}
