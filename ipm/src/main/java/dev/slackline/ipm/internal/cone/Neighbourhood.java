package dev.slackline.ipm.internal.cone;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * The neighbourhood (2.19) to (2.21) of Baryamureeba, Steihaug and El Ghami: every product is at least gamma times the
 * mean, and each infeasibility is within its tolerance or at most gap / its weight.
 */
public final class Neighbourhood {
    /** The paper's gamma_p and gamma_d, unless the start calls for less. */
    private static final double LARGEST_WEIGHT = 1e-3;

    /** The supremum of the steps is on the boundary, where rounding could leave the iterate just outside. */
    private static final double INSIDE = 0.9999;

    private final Iterate iterate;
    private final Progress progress;
    private double gamma;
    private double primalWeight;
    private double dualWeight;

    /** The norm of (1 - a) u + a v as a function of the step a, where u is an infeasibility and v a direction's error. */
    private record Blend(double uu, double uv, double vv) {
        double at(double a) {
            return Math.sqrt(Math.max(0, (1 - a) * (1 - a) * uu + 2 * a * (1 - a) * uv + a * a * vv));
        }
    }

    Neighbourhood(Iterate iterate, Progress progress) {
        this.iterate = iterate;
        this.progress = progress;
    }

    /** Chooses the weights so that the present iterate is inside. */
    void admitStart(double newGamma) {
        gamma = newGamma;
        primalWeight = weight(iterate.primalInfeasibility());
        dualWeight = weight(iterate.dualInfeasibility());
    }

    /** Relaxes all three conditions, if need be, to leave the present iterate some room. */
    public void widenToHoldIterate() {
        for (int k = 0; k < iterate.s.length; k++) {
            gamma = Math.min(gamma, iterate.s[k] * iterate.z[k] / iterate.mu() / 2);
        }
        primalWeight = Math.min(primalWeight, weight(2 * iterate.primalInfeasibility()));
        dualWeight = Math.min(dualWeight, weight(2 * iterate.dualInfeasibility()));
    }

    double infeasibilityWeight() {
        return Math.max(primalWeight, dualWeight);
    }

    /** Returns the longest step that stays inside all the way (2.25) and shrinks the gap enough (2.26). */
    public double longestStep(Direction d, double beta2) {
        int n = iterate.pairs.count;
        double slope = d.primalSlope + d.dualSlope;
        double curvature = d.curvature;
        double step = Math.min(1, firstRoot(0, -slope - (1 - beta2) * iterate.gap(), -curvature));
        for (int k = 0; k < n; k++) {
            double s = iterate.s[k];
            double z = iterate.z[k];
            step = Math.min(
                    step,
                    firstRoot(
                            s * z - gamma * iterate.gap() / n,
                            s * d.dz[k] + z * d.ds[k] - gamma * slope / n,
                            d.ds[k] * d.dz[k] - gamma * curvature / n));
        }
        Blend primal = primalBlend(d);
        Blend dual = dualBlend(d);
        DoublePredicate feasibleEnough = a -> balances(d.gapAfter(iterate.gap(), a, a), primal.at(a), dual.at(a));
        return INSIDE * StepSearch.lastInside(feasibleEnough, 0, step);
    }

    /** Tells whether separate steps, which lead to the given products, land inside. */
    public boolean contains(Direction d, double primalStep, double dualStep, double[] products) {
        double gap = d.gapAfter(iterate.gap(), primalStep, dualStep);
        return Arrays.stream(products).allMatch(product -> product >= gamma * gap / products.length)
                && balances(gap, primalBlend(d).at(primalStep), dualBlend(d).at(dualStep));
    }

    private double weight(double infeasibility) {
        return infeasibility > 0 && iterate.gap() > 0
                ? Math.min(LARGEST_WEIGHT, iterate.gap() / infeasibility)
                : LARGEST_WEIGHT;
    }

    private boolean balances(double gap, double primal, double dual) {
        return iterate.pairs.count == 0
                || ((gap >= primalWeight * primal || primal <= progress.primalTolerance())
                        && (gap >= dualWeight * dual || dual <= progress.dualTolerance()));
    }

    private Blend primalBlend(Direction d) {
        double[] error = new double[iterate.y.length];
        iterate.form.aProduct().apply(d.dx, error);
        Loops.FASTEST.combine(1, iterate.primalResidual, -1, error, 0, error.length);
        return blend(iterate.primalInfeasibility(), iterate.primalResidual, error);
    }

    private Blend dualBlend(Direction d) {
        Pairs pairs = iterate.pairs;
        double[] error = new double[iterate.x.length];
        double[] priced = new double[error.length];
        iterate.form.hProduct().apply(d.dx, error);
        iterate.form.transposedProduct().apply(d.dy, priced);
        for (int j = 0; j < error.length; j++) {
            error[j] += iterate.dualResidual[j] - priced[j];
        }
        for (int k = 0; k < pairs.count; k++) {
            error[pairs.column[k]] -= pairs.sign[k] * d.dz[k];
        }
        for (int j : pairs.frozen) {
            error[j] = 0;
        }
        return blend(iterate.dualInfeasibility(), iterate.dualResidual, error);
    }

    private static Blend blend(double infeasibility, double[] residual, double[] error) {
        return new Blend(infeasibility * infeasibility, Vectors.dot(residual, error), Vectors.dot(error, error));
    }

    /** Returns where c + b a + q a^2, which starts from c &ge; 0, first turns negative for a &gt; 0. */
    private static double firstRoot(double c, double b, double q) {
        double start = Math.max(0, c);
        double discriminant = b * b - 4 * q * start;
        if (discriminant < 0 || (b >= 0 && q >= 0)) {
            return Double.POSITIVE_INFINITY;
        }
        return b < 0 ? 2 * start / (Math.sqrt(discriminant) - b) : -(b + Math.sqrt(discriminant)) / (2 * q);
    }
}
