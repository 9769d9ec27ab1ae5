package dev.slackline.ipm.internal.method;

/** The figures of an iterate, whatever its cone, as it was last measured. Norms are 2-norms. */
public abstract class InteriorPoint {
    protected double gap;
    protected double primalInfeasibility;
    protected double dualInfeasibility;
    protected double multiplierNorm;
    protected double primalObjective;
    protected double dualObjective;

    /** Returns the number of complementary pairs, or the order of the matrices. */
    public abstract int order();

    public abstract double rightHandSideNorm();

    public abstract double costNorm();

    /** Returns the sum of the complementarity products. */
    public final double gap() {
        return gap;
    }

    public final double primalInfeasibility() {
        return primalInfeasibility;
    }

    public final double dualInfeasibility() {
        return dualInfeasibility;
    }

    public double multiplierNorm() {
        return multiplierNorm;
    }

    public final double primalObjective() {
        return primalObjective;
    }

    public final double dualObjective() {
        return dualObjective;
    }

    public double mu() {
        return gap / Math.max(1, order());
    }

    public final boolean isFinite() {
        return Double.isFinite(gap + primalInfeasibility + dualInfeasibility + dualObjective);
    }
}
