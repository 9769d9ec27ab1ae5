package dev.slackline.ipm.internal.path;

import dev.slackline.ipm.internal.method.InteriorPoint;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.sparse.internal.Vectors;
import java.io.Serializable;
import java.util.function.DoublePredicate;

/**
 * The neighbourhood (2.19) to (2.21) of Baryamureeba, Steihaug and El Ghami: every product is at least gamma times the
 * mean, and each infeasibility is within its tolerance or at most gap / its weight. It needs no long vector.
 */
public class NeighbourhoodConditions {
    /** The paper's gamma_p and gamma_d, unless the start calls for less. */
    private static final double LARGEST_WEIGHT = 1e-3;

    /** The supremum of the steps is on the boundary, where rounding could leave the iterate just outside. */
    private static final double INSIDE = 0.9999;

    private final InteriorPoint point;
    private final Progress progress;
    private double gamma;
    private double primalWeight;
    private double dualWeight;

    /** The norm of (1 - a) u + a v as a function of the step a, where u is an infeasibility and v a direction's error. */
    public record Blend(double uu, double uv, double vv) implements Serializable {
        public static Blend of(double infeasibility, double[] residual, double[] error) {
            return new Blend(infeasibility * infeasibility, Vectors.dot(residual, error), Vectors.dot(error, error));
        }

        public Blend merge(Blend other) {
            return new Blend(uu + other.uu, uv + other.uv, vv + other.vv);
        }

        double at(double a) {
            return Math.sqrt(Math.max(0, (1 - a) * (1 - a) * uu + 2 * a * (1 - a) * uv + a * a * vv));
        }
    }

    /** The gap as a function of a step that is the same on both sides. */
    public record GapCurve(double gap, double slope, double curvature) implements Serializable {
        double at(double a) {
            return gap + a * slope + a * a * curvature;
        }
    }

    public NeighbourhoodConditions(InteriorPoint point, Progress progress) {
        this.point = point;
        this.progress = progress;
    }

    /** Chooses the weights so that the present iterate is inside, and puts the inner rule in force. */
    public final void begin(InexactKmm parameters, InnerRule rule) {
        gamma = parameters.gamma();
        primalWeight = weight(point.primalInfeasibility());
        dualWeight = weight(point.dualInfeasibility());
        progress.adopt(rule, parameters.beta1(), Math.max(primalWeight, dualWeight));
    }

    /** Relaxes all three conditions, if need be, to leave the present iterate some room. */
    public final void widenToHold(double leastProduct) {
        gamma = point.order() > 0 ? Math.min(gamma, leastProduct / point.mu() / 2) : gamma;
        primalWeight = Math.min(primalWeight, weight(2 * point.primalInfeasibility()));
        dualWeight = Math.min(dualWeight, weight(2 * point.dualInfeasibility()));
    }

    /** Returns the curve that every product has to stay above, given that of the gap. */
    public final GapCurve floorOfProducts(GapCurve curve) {
        int n = point.order();
        return new GapCurve(gamma * curve.gap / n, gamma * curve.slope / n, gamma * curve.curvature / n);
    }

    /** Returns the longest step, up to the products' limit, that stays inside (2.25) and shrinks the gap enough (2.26). */
    public final double longestStep(GapCurve curve, double productLimit, Blend primal, Blend dual, double beta2) {
        double shrinking = firstRoot(0, -curve.slope - (1 - beta2) * curve.gap, -curve.curvature);
        double step = Math.min(1, Math.min(shrinking, productLimit));
        DoublePredicate feasibleEnough = a -> balances(curve.at(a), primal.at(a), dual.at(a));
        return INSIDE * StepSearch.lastInside(feasibleEnough, 0, step);
    }

    final double gamma() {
        return gamma;
    }

    final boolean balances(double gap, double primal, double dual) {
        return point.order() == 0
                || ((gap >= primalWeight * primal || primal <= progress.primalTolerance())
                        && (gap >= dualWeight * dual || dual <= progress.dualTolerance()));
    }

    private double weight(double infeasibility) {
        return infeasibility > 0 && point.gap() > 0
                ? Math.min(LARGEST_WEIGHT, point.gap() / infeasibility)
                : LARGEST_WEIGHT;
    }

    /** Returns where c + b a + q a^2, which starts from c &ge; 0, first turns negative for a &gt; 0. */
    static double firstRoot(double c, double b, double q) {
        double start = Math.max(0, c);
        double discriminant = b * b - 4 * q * start;
        if (discriminant < 0 || (b >= 0 && q >= 0)) {
            return Double.POSITIVE_INFINITY;
        }
        return b < 0 ? 2 * start / (Math.sqrt(discriminant) - b) : -(b + Math.sqrt(discriminant)) / (2 * q);
    }
}
