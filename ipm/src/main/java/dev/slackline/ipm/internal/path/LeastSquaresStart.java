package dev.slackline.ipm.internal.path;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The passes of Mehrotra's start, in their order: the nearest x with Ax = b and the shortest z with A'y + z = c + Hx,
 * pushed inside. The caller makes the two solves. The figures of several slices of an iterate can be merged.
 */
public final class LeastSquaresStart {
    /** Keeps AA' regular when rows are dependent. */
    public static final double DELTA = 1e-8;

    /** The estimates need only the right size, so their solves are rough. */
    private static final double ROUGH = 1e-3;

    /** No slack or multiplier starts below this share of the largest element of b or c. */
    private static final double LEAST_CLEARANCE = 1e-3;

    private final Iterate iterate;
    private final BoundedForm form;
    private final Pairs pairs;

    /** The least slack and multiplier, or 0 if they are positive. */
    public record Least(double slack, double multiplier) implements Serializable {
        public Least merge(Least other) {
            return new Least(Math.min(slack, other.slack), Math.min(multiplier, other.multiplier));
        }

        /** Returns shifts that make all values positive, and not tiny beside the data even if they are all 0. */
        public Shifts shifts(double largestSide, double largestCost) {
            return new Shifts(clearance(slack, largestSide), clearance(multiplier, largestCost));
        }

        private static double clearance(double least, double dataSize) {
            return Math.max(-1.5 * least, dataSize > 0 ? LEAST_CLEARANCE * dataSize : 1);
        }
    }

    public record Shifts(double slack, double multiplier) implements Serializable {}

    /** Sums over the shifted pairs. A far bound has no say in them. */
    public record Sums(double gap, double slacks, double multipliers, long count) implements Serializable {
        public Sums merge(Sums other) {
            return new Sums(
                    gap + other.gap, slacks + other.slacks, multipliers + other.multipliers, count + other.count);
        }
    }

    public LeastSquaresStart(Iterate iterate) {
        this.iterate = iterate;
        form = iterate.form;
        pairs = iterate.pairs;
    }

    /** Returns what is asked of a solve whose right-hand side has the given norm. */
    public static Accuracy roughly(double size) {
        double allowed = ROUGH * size + Double.MIN_NORMAL;
        return residual -> residual.norm(NewtonResidual.Norm.TWO) / allowed;
    }

    public void placeAtOrigin() {
        for (int j = 0; j < form.columns; j++) {
            iterate.x[j] = Vectors.clamp(0, form.lower[j], form.upper[j]);
        }
        Arrays.fill(iterate.y, 0);
        Arrays.fill(iterate.s, 0);
        Arrays.fill(iterate.z, 0);
        iterate.measure();
    }

    /** Returns the scaling for both solves. The first has f = 0 and the primal residual as g. */
    public DiagonalScaling identity() {
        DiagonalScaling identity = new DiagonalScaling(Vectors.filled(form.columns, 1), DELTA);
        for (int j : pairs.frozen) {
            identity.diagonal[j] = BoundedPath.FROZEN;
        }
        return identity;
    }

    /** Takes the first solution, and writes the second right-hand side. */
    public void takePrimal(RightHandSide side) {
        Loops.FASTEST.combine(1, side.direction().dx, 1, iterate.x, 0, form.columns);
        iterate.measure();
        Arrays.setAll(side.f, j -> -iterate.dualResidual[j]);
        Arrays.fill(side.g, 0);
    }

    public void takeDual(Direction solution) {
        Vectors.copy(solution.dy, iterate.y);
        iterate.measure();
        for (int k = 0; k < pairs.count; k++) {
            int j = pairs.column[k];
            double multiplier = pairs.sign[k] * iterate.dualResidual[j];
            iterate.s[k] = iterate.boundResidual[k];
            iterate.z[k] = pairs.first[j + 1] - pairs.first[j] == 2 ? Math.max(0, multiplier) : multiplier;
        }
    }

    public Least least() {
        return new Least(
                Arrays.stream(iterate.s).reduce(0, Math::min),
                Arrays.stream(iterate.z).reduce(0, Math::min));
    }

    public Sums sums(Shifts shifts) {
        double gap = 0;
        double slacks = 0;
        double multipliers = 0;
        long count = 0;
        for (int k = 0; k < pairs.count; k++) {
            if (!pairs.isFar(k)) {
                gap += (iterate.s[k] + shifts.slack) * (iterate.z[k] + shifts.multiplier);
                slacks += iterate.s[k] + shifts.slack;
                multipliers += iterate.z[k] + shifts.multiplier;
                count++;
            }
        }
        return new Sums(gap, slacks, multipliers, count);
    }

    /** A far bound's multiplier gives it the mean product of the others, or the given one if there are none. */
    public void pushInside(Shifts shifts, Sums sums, double muIfAllFar) {
        double mu = sums.count > 0 ? 2 * sums.gap / (double) sums.count : muIfAllFar;
        for (int k = 0; k < pairs.count; k++) {
            if (pairs.isFar(k)) {
                iterate.s[k] = Math.max(iterate.s[k], Math.abs(pairs.bound[k]) / 2);
                iterate.z[k] = mu / iterate.s[k];
            } else {
                iterate.s[k] += shifts.slack + sums.gap / (2 * sums.multipliers);
                iterate.z[k] += shifts.multiplier + sums.gap / (2 * sums.slacks);
            }
        }
    }
}
