package dev.slackline.ipm.internal.method;

/** The figures of an iterate, whatever its cone. Norms are 2-norms. */
public interface InteriorPoint {
    /** Returns the number of complementary pairs, or the order of the matrices. */
    int order();

    /** Returns the sum of the complementarity products. */
    double gap();

    double primalInfeasibility();

    double dualInfeasibility();

    double multiplierNorm();

    double primalObjective();

    double dualObjective();

    double rightHandSideNorm();

    double costNorm();

    default double mu() {
        return gap() / Math.max(1, order());
    }

    default boolean isFinite() {
        return Double.isFinite(gap() + primalInfeasibility() + dualInfeasibility() + dualObjective());
    }
}
