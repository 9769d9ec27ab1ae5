package dev.slackline.ipm.internal.cone;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/** Places the first iterate: well inside the orthant, and on the scale of the solution. */
public final class StartingPoint {
    /** The estimates need only the right size, so their solves are rough. */
    private static final double ROUGH = 1e-3;

    /** Keeps AA' regular when rows are dependent. */
    private static final double DELTA = 1e-8;

    /** No slack or multiplier starts below this share of the largest element of b or c. */
    private static final double LEAST_CLEARANCE = 1e-3;

    /**
     * A start near a given point has products of at least this share of the typical slack times the typical multiplier.
     * The further the point is from feasible, the more room it needs: the share rises with its relative error.
     */
    private static final double LEAST_SHARE = 1e-4;

    // In natural units x is about 1, and the least of the costs is 1. A start should still be larger than the solution.
    private static final double SMALL_SLACK = 10;
    private static final double SMALL_MULTIPLIER = 1e3;

    private final Iterate iterate;
    private final BoundedForm form;
    private final Pairs pairs;
    private final SparseNewtonSolver solver;

    public StartingPoint(Iterate iterate, SparseNewtonSolver solver) {
        this.iterate = iterate;
        this.solver = solver;
        form = iterate.form;
        pairs = iterate.pairs;
    }

    /** Estimates a start from the data, with a direction as workspace. */
    public void estimate(Direction scratch) {
        placeAtOrigin();
        if (form.rows == 0) {
            fromCurvature(scratch);
        } else {
            fromLeastSquares(scratch);
        }
        iterate.measure();
    }

    /** Starts near 0 with equal products, which large costs and bounds share out unevenly. For data in natural units. */
    public void small() {
        placeAtOrigin();
        for (int k = 0; k < pairs.count; k++) {
            double slack = Math.max(SMALL_SLACK, iterate.boundResidual[k]);
            double multiplier = Math.max(SMALL_MULTIPLIER, pairs.sign[k] * iterate.dualResidual[pairs.column[k]]);
            iterate.s[k] = slack > SMALL_SLACK ? slack : SMALL_SLACK * SMALL_MULTIPLIER / multiplier;
            iterate.z[k] = SMALL_SLACK * SMALL_MULTIPLIER / iterate.s[k];
        }
        iterate.measure();
    }

    /** Moves a point that may lie on the boundary just inside, by raising the smaller factor of each product. */
    public void near(double[] netMultipliers) {
        double slackSize = 0;
        double multiplierSize = 0;
        for (int k = 0; k < pairs.count; k++) {
            int j = pairs.column[k];
            iterate.s[k] = Math.max(0, pairs.sign[k] * (iterate.x[j] - pairs.bound[k]));
            iterate.z[k] = Math.max(0, pairs.sign[k] * netMultipliers[j]);
            slackSize += Math.min(
                            iterate.s[k],
                            Math.abs(iterate.x[j]) + Math.abs(Vectors.clamp(0, form.lower[j], form.upper[j])))
                    / pairs.count;
            multiplierSize += iterate.z[k] / pairs.count;
        }
        slackSize = slackSize > 0 ? slackSize : 1;
        multiplierSize = multiplierSize > 0 ? multiplierSize : 1;
        iterate.measure();
        double primalError = iterate.primalInfeasibility() / Math.sqrt(Math.max(1, form.rows)) / slackSize;
        double dualError = iterate.dualInfeasibility() / Math.sqrt(Math.max(1, form.columns)) / multiplierSize;
        double share = Vectors.clamp(Math.max(primalError, dualError), LEAST_SHARE, 1);
        double product = share * slackSize * multiplierSize;
        for (int k = 0; k < pairs.count; k++) {
            if (iterate.s[k] / slackSize > iterate.z[k] / multiplierSize) {
                iterate.s[k] = Math.max(iterate.s[k], Math.sqrt(share) * slackSize);
                iterate.z[k] = Math.max(iterate.z[k], product / iterate.s[k]);
            } else {
                iterate.z[k] = Math.max(iterate.z[k], Math.sqrt(share) * multiplierSize);
                iterate.s[k] = Math.max(iterate.s[k], product / iterate.z[k]);
            }
        }
        iterate.measure();
    }

    private void placeAtOrigin() {
        for (int j = 0; j < form.columns; j++) {
            iterate.x[j] = Vectors.clamp(0, form.lower[j], form.upper[j]);
        }
        Arrays.fill(iterate.y, 0);
        Arrays.fill(iterate.s, 0);
        Arrays.fill(iterate.z, 0);
        iterate.measure();
    }

    /** Mehrotra's start: the nearest x with Ax = b and the shortest z with A'y + z = c + Hx, pushed inside. */
    private void fromLeastSquares(Direction scratch) {
        DiagonalScaling identity = new DiagonalScaling(Vectors.filled(form.columns, 1), DELTA);
        for (int j : pairs.frozen) {
            identity.diagonal[j] = Orthant.FROZEN;
        }

        solver.prepare(identity);
        RightHandSide side = new RightHandSide(form, scratch);
        Vectors.copy(iterate.primalResidual, side.g);
        solveRoughly(side);
        Loops.FASTEST.combine(1, scratch.dx, 1, iterate.x, 0, form.columns);
        iterate.measure();

        Arrays.setAll(side.f, j -> -iterate.dualResidual[j]);
        Arrays.fill(side.g, 0);
        solveRoughly(side);
        Vectors.copy(scratch.dy, iterate.y);
        iterate.measure();
        for (int k = 0; k < pairs.count; k++) {
            int j = pairs.column[k];
            double multiplier = pairs.sign[k] * iterate.dualResidual[j];
            iterate.s[k] = iterate.boundResidual[k];
            iterate.z[k] = pairs.first[j + 1] - pairs.first[j] == 2 ? Math.max(0, multiplier) : multiplier;
        }
        pushInside();
    }

    private void solveRoughly(RightHandSide side) {
        double allowed = ROUGH * Math.hypot(Vectors.norm(side.f), Vectors.norm(side.g)) + Double.MIN_NORMAL;
        solver.solve(side.fromZero(side.direction()), residual -> residual.norm(NewtonResidual.Norm.TWO) / allowed);
    }

    /** A far bound has no say in the shifts. Its multiplier then gives it the mean product of the others. */
    private void pushInside() {
        double slackShift = clearance(iterate.s, Vectors.maxAbs(form.rightHandSide));
        double multiplierShift = clearance(iterate.z, Vectors.maxAbs(form.cost));
        double gap = 0;
        double slackSum = 0;
        double multiplierSum = 0;
        int near = 0;
        for (int k = 0; k < pairs.count; k++) {
            if (!pairs.isFar(k)) {
                gap += (iterate.s[k] + slackShift) * (iterate.z[k] + multiplierShift);
                slackSum += iterate.s[k] + slackShift;
                multiplierSum += iterate.z[k] + multiplierShift;
                near++;
            }
        }
        double mu = near > 0 ? 2 * gap / near : (1 + Vectors.maxAbs(iterate.x)) * (1 + Vectors.maxAbs(form.cost));
        for (int k = 0; k < pairs.count; k++) {
            if (pairs.isFar(k)) {
                iterate.s[k] = Math.max(iterate.s[k], Math.abs(pairs.bound[k]) / 2);
                iterate.z[k] = mu / iterate.s[k];
            } else {
                iterate.s[k] += slackShift + gap / (2 * multiplierSum);
                iterate.z[k] += multiplierShift + gap / (2 * slackSum);
            }
        }
    }

    /** Returns a shift that makes all values positive, and not tiny beside the data even if they are all 0. */
    private static double clearance(double[] values, double dataSize) {
        double least = Math.min(0, Arrays.stream(values).min().orElse(0));
        return Math.max(-1.5 * least, dataSize > 0 ? LEAST_CLEARANCE * dataSize : 1);
    }

    /** Without rows, the size of x is that of the gradient over the curvature along it, or along a constant vector. */
    private void fromCurvature(Direction scratch) {
        double[] gradient = iterate.dualResidual;
        double gradientSize = Vectors.maxAbs(gradient);
        gradientSize = gradientSize > 0 ? gradientSize : 1;
        double curvature = curvatureAlong(gradient, scratch.dx);
        double[] constant = Vectors.filled(form.columns, 1);
        double flattest = Math.min(curvature, curvatureAlong(constant, scratch.dx));
        double distance = flattest > 0 && Double.isFinite(flattest) ? gradientSize / flattest : 1;

        for (int k = 0; k < pairs.count; k++) {
            iterate.s[k] = iterate.boundResidual[k] + distance;
            iterate.z[k] = gradientSize * distance / iterate.s[k];
        }
    }

    /** Returns |Hv| / |v| if that is positive, and otherwise infinity. */
    private double curvatureAlong(double[] v, double[] image) {
        double rayleigh = form.hProduct().applyAndDot(v, image) / Vectors.dot(v, v);
        double stretch = Vectors.norm(image) / Vectors.norm(v);
        // Skew blocks have no curvature at all, and yet are as stiff as an LP's constraints.
        double leastShare = solver.eliminatesSkewBlock() ? 1 : 1e-4;
        double curvature = Math.max(rayleigh, leastShare * stretch);
        return curvature > 0 ? curvature : Double.POSITIVE_INFINITY;
    }
}
