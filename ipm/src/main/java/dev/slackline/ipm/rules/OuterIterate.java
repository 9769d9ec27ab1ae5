package dev.slackline.ipm.rules;

/** What an inner rule may know of the interior iterate. Norms are 2-norms, on the presolved and scaled problem. */
public interface OuterIterate {
    /** Returns the number of steps taken so far. */
    int iteration();

    /** Returns the number of complementary pairs, the n of the papers. */
    int pairs();

    /** Returns the sum of the complementarity products, x'z. */
    double gap();

    /** Returns the norm of b - Ax, together with the residuals of the bounds. */
    double primalInfeasibility();

    /** Returns the norm of c + Hx - A'y - z. */
    double dualInfeasibility();

    /** Returns the norm of the bound multipliers z. */
    double multiplierNorm();

    /** Returns the norm of b. */
    double rightHandSideNorm();

    /** Returns the norm of c, which for an LCP is q. */
    double costNorm();

    /** Returns the shorter of the last primal and dual steps, or 1 at the start. */
    double lastStep();

    /** Returns the product of 1 - step over all steps: the share of the first infeasibility that exact steps leave. */
    double theta();

    /** Returns the share of the gap that is expected to be left after the coming step, or 1 if that is not known. */
    double expectedShrinkage();

    /** Returns the method's centring parameter beta1. */
    double centring();

    /** Returns the larger of the neighbourhood's weights gamma_p and gamma_d on the infeasibilities. */
    double infeasibilityWeight();

    /** Returns a primal residual so far below the final tolerance that no rule need ask for less. */
    double primalFloor();

    /** Returns the same for the dual residual. */
    double dualFloor();

    /** Returns the mean complementarity product. */
    default double mu() {
        return gap() / Math.max(1, pairs());
    }
}
