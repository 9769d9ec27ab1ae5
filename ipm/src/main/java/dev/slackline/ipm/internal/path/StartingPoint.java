package dev.slackline.ipm.internal.path;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.sparse.internal.Vectors;

/** Places the first iterate: well inside the orthant, and on the scale of the solution. */
public final class StartingPoint {
    /**
     * A start near a given point has products of at least this share of the typical slack times the typical multiplier.
     * The further the point is from feasible, the more room it needs: the share rises with its relative error.
     */
    private static final double LEAST_SHARE = 1e-4;

    /** The estimates need only the right size, so they are no reason for a long solve or a stronger preconditioner. */
    private static final int MOST_KRYLOV_STEPS = 40;

    private final Iterate iterate;
    private final BoundedForm form;
    private final Pairs pairs;
    private final SparseNewtonSolver solver;
    private final LeastSquaresStart leastSquares;

    public StartingPoint(Iterate iterate, SparseNewtonSolver solver) {
        this.iterate = iterate;
        this.solver = solver;
        form = iterate.form;
        pairs = iterate.pairs;
        leastSquares = new LeastSquaresStart(iterate);
    }

    /** Estimates a start from the data, with a direction as workspace. */
    public void estimate(Direction scratch) {
        leastSquares.placeAtOrigin();
        if (form.rows == 0) {
            fromCurvature(scratch);
        } else {
            fromLeastSquares(scratch);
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

    private void fromLeastSquares(Direction scratch) {
        solver.prepare(leastSquares.identity());
        RightHandSide side = new RightHandSide(form, scratch);
        Vectors.copy(iterate.primalResidual, side.g);
        solveRoughly(side);
        leastSquares.takePrimal(side);
        solveRoughly(side);
        leastSquares.takeDual(scratch);

        LeastSquaresStart.Shifts shifts =
                leastSquares.least().shifts(Vectors.maxAbs(form.rightHandSide), Vectors.maxAbs(form.cost));
        double muIfAllFar = (1 + Vectors.maxAbs(iterate.x)) * (1 + Vectors.maxAbs(form.cost));
        leastSquares.pushInside(shifts, leastSquares.sums(shifts), muIfAllFar);
    }

    private void solveRoughly(RightHandSide side) {
        double size = Math.hypot(Vectors.norm(side.f), Vectors.norm(side.g));
        solver.solveWithin(MOST_KRYLOV_STEPS, side.fromZero(side.direction()), LeastSquaresStart.roughly(size));
    }

    /** Without rows, the size of x is that of the gradient over the curvature along it, or along a constant vector. */
    private void fromCurvature(Direction scratch) {
        double[] gradient = iterate.dualResidual;
        double gradientSize = Vectors.maxAbs(gradient);
        gradientSize = gradientSize > 0 ? gradientSize : 1;
        double curvature = curvatureAlong(gradient, scratch.dx);
        double[] constant = Vectors.of(form.columns, j -> form.lower[j] == form.upper[j] ? 0 : 1);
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
