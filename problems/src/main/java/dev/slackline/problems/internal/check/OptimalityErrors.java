package dev.slackline.problems.internal.check;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.ExactSum;
import java.io.Serializable;

/** Gathers the errors of a program's optimality conditions, row by row and column by column. Parts can be merged. */
public final class OptimalityErrors implements Serializable {
    private static final long serialVersionUID = 1;

    /** The objective is what users read, so large terms that cancel in it count only this share of what a row's do. */
    private static final double GAP_SHARE = 0.01;

    private static final double GROSS = 0.1;
    private static final double IN_USE = 0.01;

    private final double sign;
    private double primal;
    private double dual;
    private final ExactSum varyingObjective = new ExactSum();
    private double costTerms;
    private double curvature;
    private double support;
    private double supportTerms;
    private double complementarity;

    /** Takes 1 for a minimisation and -1 for a maximisation. */
    public OptimalityErrors(double sign) {
        this.sign = sign;
    }

    /** Adds a variable or a row's activity, with the magnitudes that were summed for it, and its multiplier. */
    public void addBounded(double value, double terms, double multiplier, double lower, double upper, double unit) {
        addPrimal(value, terms, lower, upper, unit);

        double price = sign * multiplier;
        addPriced(value, price, Bounds.priced(price, lower, upper));
    }

    /** Adds what a multiplier, with the sign that it has in a minimisation, makes of the bound that it leans on. */
    public void addPriced(double value, double price, double bound) {
        if (Double.isFinite(bound)) {
            support += price * bound;
            supportTerms += Math.abs(price * bound);
            complementarity += price * (value - bound);
        }
    }

    public void addPrimal(double value, double terms, double lower, double upper, double unit) {
        addPrimal(RelativeError.of(
                Bounds.violation(value, lower, upper), unit, Vectors.clamp(value, lower, upper), terms));
    }

    public void addPrimal(double error) {
        primal = Math.max(primal, error);
    }

    /** Returns a variable moved into its bounds, or as near as their rounding allows for. */
    public static double inside(double x, double lower, double upper) {
        double low = lower - Bounds.MOST_ROUNDING * Bounds.roundable(lower);
        return Vectors.clamp(x, low, upper + Bounds.MOST_ROUNDING * Bounds.roundable(upper));
    }

    /**
     * Returns a row's violation as a share of its side and terms, if that is large, and otherwise 0. Such a row is met only
     * if none of its variables {@link #isInUse}: they are then all noise around 0.
     */
    public static double grossViolation(double activity, double terms, double lower, double upper) {
        double size = terms + Math.abs(Vectors.clamp(activity, lower, upper));
        double share = RelativeError.over(Bounds.violation(activity, lower, upper), size);
        return share > GROSS ? share : 0;
    }

    public static boolean isInUse(double x, double unit) {
        return Math.abs(x) > IN_USE * unit;
    }

    /** Adds a variable's share of the objective, given its element of Qx. */
    public void addObjective(double x, double cost, double qx) {
        varyingObjective.addProduct(cost + qx / 2, x);
        costTerms += Math.abs(cost * x);
        curvature += x * qx / 2;
    }

    /** Adds the error of a column's equation c + Qx - A'y - z = 0. */
    public void addDualEquation(double error, double terms, double cost, double unit) {
        addDual(RelativeError.of(error, unit, cost, terms));
    }

    public void addDual(double error) {
        dual = Math.max(dual, error);
    }

    /** Returns a multiplier that leans on a missing bound, and otherwise 0. It is an error of every column that it enters. */
    public double unbacked(double multiplier, double lower, double upper) {
        return Double.isInfinite(Bounds.priced(sign * multiplier, lower, upper)) ? multiplier : 0;
    }

    public OptimalityErrors merge(OptimalityErrors other) {
        primal = Math.max(primal, other.primal);
        dual = Math.max(dual, other.dual);
        varyingObjective.merge(other.varyingObjective);
        costTerms += other.costTerms;
        curvature += other.curvature;
        support += other.support;
        supportTerms += other.supportTerms;
        complementarity += other.complementarity;
        return this;
    }

    public double objective(double constant) {
        return varyingObjective.value() + constant;
    }

    public double primal() {
        return primal;
    }

    public double dual() {
        return dual;
    }

    /** The two objectives can agree by cancellation, so the products that make up their difference are held too. */
    public double gap(double constant, double objectiveUnit) {
        double gap =
                Math.max(Math.abs(varyingObjective.value() + curvature - sign * support), Math.abs(complementarity));
        double size = Math.min(Math.abs(varyingObjective.value()), Math.abs(objective(constant)));
        double unit = objectiveUnit + RelativeError.CANCELLATION * supportTerms;
        return RelativeError.of(gap, unit, size, GAP_SHARE * costTerms);
    }
}
