package dev.slackline.ipm.internal.engine;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * The neighbourhood (2.19) to (2.21) of Baryamureeba, Steihaug and El Ghami: every product is at least gamma times the
 * mean, and each infeasibility is within its tolerance or at most gap / its weight.
 */
final class Neighbourhood {
    /** The supremum of the steps is on the boundary, where rounding could leave the iterate just outside. */
    private static final double INSIDE = 0.9999;

    private final Iterate iterate;
    private final Progress progress;
    private final double gamma;
    private final double primalWeight;
    private final double dualWeight;

    /** The norm of (1 - a) u + a v as a function of the step a, where u is an infeasibility and v a direction's error. */
    private record Blend(double uu, double uv, double vv) {
        static Blend of(double infeasibility, double[] residual, double[] error) {
            return new Blend(infeasibility * infeasibility, Vectors.dot(residual, error), Vectors.dot(error, error));
        }

        double at(double a) {
            return Math.sqrt(Math.max(0, (1 - a) * (1 - a) * uu + 2 * a * (1 - a) * uv + a * a * vv));
        }
    }

    /** Chooses the weights so that the iterate would still be inside with so many times its infeasibilities. */
    Neighbourhood(Iterate iterate, Progress progress, double gamma, double room) {
        this.iterate = iterate;
        this.progress = progress;
        this.gamma = gamma;
        primalWeight = progress.weightOf(room * iterate.primalInfeasibility());
        dualWeight = progress.weightOf(room * iterate.dualInfeasibility());
    }

    /** Returns the longest step that stays inside (2.25) and shrinks the gap enough (2.26). */
    double longestStep(Direction d, double beta2) {
        double slope = d.primalSlope + d.dualSlope;
        double step = Math.min(1, firstRoot(0, -slope - (1 - beta2) * iterate.gap(), -d.curvature));
        double share = gamma / iterate.order();
        for (int k = 0; k < iterate.pairs.count; k++) {
            double s = iterate.s[k];
            double z = iterate.z[k];
            double ownSlope = s * d.dz[k] + z * d.ds[k] - share * slope;
            double ownCurvature = d.ds[k] * d.dz[k] - share * d.curvature;
            step = Math.min(step, firstRoot(s * z - share * iterate.gap(), ownSlope, ownCurvature));
        }
        Blend primal = primalBlend(d);
        Blend dual = dualBlend(d);
        return INSIDE
                * StepSearch.lastInside(
                        a -> balances(d.gapAfter(iterate.gap(), a, a), primal.at(a), dual.at(a)), 0, step);
    }

    /** Tells whether separate steps, which lead to the given products, land inside. */
    boolean contains(Direction d, double primalStep, double dualStep, double[] products) {
        double gap = d.gapAfter(iterate.gap(), primalStep, dualStep);
        return Arrays.stream(products).allMatch(product -> product >= gamma * gap / products.length)
                && balances(gap, primalBlend(d).at(primalStep), dualBlend(d).at(dualStep));
    }

    private boolean balances(double gap, double primal, double dual) {
        return iterate.order() == 0
                || ((gap >= primalWeight * primal || primal <= progress.primalTolerance())
                        && (gap >= dualWeight * dual || dual <= progress.dualTolerance()));
    }

    private Blend primalBlend(Direction d) {
        double[] error = new double[iterate.y.length];
        iterate.form.aProduct().apply(d.dx, error);
        Loops.FASTEST.combine(1, iterate.primalResidual, -1, error, 0, error.length);
        return Blend.of(iterate.primalInfeasibility(), iterate.primalResidual, error);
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
        return Blend.of(iterate.dualInfeasibility(), iterate.dualResidual, error);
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
