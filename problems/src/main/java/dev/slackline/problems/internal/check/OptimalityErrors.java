package dev.slackline.problems.internal.check;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.internal.Vectors;
import java.io.Serializable;

/** Gathers the errors of a program's optimality conditions, row by row and column by column. Parts can be merged. */
public final class OptimalityErrors implements Serializable {
    private static final long serialVersionUID = 1;

    /** The objective is what users read, so large terms that cancel in it count only this share of what a row's do. */
    private static final double GAP_SHARE = 0.01;

    private final double sign;
    private double primal;
    private double dual;
    private double varyingObjective;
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
        double nearest = Vectors.clamp(value, lower, upper);
        primal = Math.max(primal, RelativeError.of(Bounds.violation(value, lower, upper), unit, nearest, terms));

        double price = sign * multiplier;
        double bound = Bounds.priced(price, lower, upper);
        if (Double.isFinite(bound)) {
            support += price * bound;
            supportTerms += Math.abs(price * bound);
            complementarity += price * (value - bound);
        }
    }

    /** Adds a variable's share of the objective, given its element of Qx. */
    public void addObjective(double x, double cost, double qx) {
        varyingObjective += (cost + qx / 2) * x;
        costTerms += Math.abs(cost * x);
        curvature += x * qx / 2;
    }

    /** Adds the error of a column's equation c + Qx - A'y - z = 0. */
    public void addDualEquation(double error, double terms, double cost, double unit) {
        dual = Math.max(dual, RelativeError.of(error, unit, cost, terms));
    }

    /** Returns a multiplier that leans on a missing bound, and otherwise 0. It is an error of every column that it enters. */
    public double unbacked(double multiplier, double lower, double upper) {
        return Double.isInfinite(Bounds.priced(sign * multiplier, lower, upper)) ? multiplier : 0;
    }

    public OptimalityErrors merge(OptimalityErrors other) {
        primal = Math.max(primal, other.primal);
        dual = Math.max(dual, other.dual);
        varyingObjective += other.varyingObjective;
        costTerms += other.costTerms;
        curvature += other.curvature;
        support += other.support;
        supportTerms += other.supportTerms;
        complementarity += other.complementarity;
        return this;
    }

    public double objective(double constant) {
        return varyingObjective + constant;
    }

    public double primal() {
        return primal;
    }

    public double dual() {
        return dual;
    }

    /** The two objectives can agree by cancellation, so the products that make up their difference are held too. */
    public double gap(double constant, double objectiveUnit) {
        double gap = Math.max(Math.abs(varyingObjective + curvature - sign * support), Math.abs(complementarity));
        double size = Math.min(Math.abs(varyingObjective), Math.abs(objective(constant)));
        double unit = objectiveUnit + RelativeError.CANCELLATION * supportTerms;
        return RelativeError.of(gap, unit, size, GAP_SHARE * costTerms);
    }
}
