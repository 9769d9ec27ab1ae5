package dev.slackline.ipm.internal.method;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Searches along a step: a scan for the right stretch, and then bisection or golden sections. */
public final class StepSearch {
    // The conditions are low-order polynomials, which a coarse scan resolves. Sixty halvings exhaust a double.
    private static final int SAMPLES = 32;
    private static final int REFINEMENTS = 60;

    /** A step is resolved to this share of its distance from 0 and from 1, or fast convergence would be lost. */
    private static final double RESOLUTION = 1e-8;

    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
    private static final double SHORTEST = 1e-15;

    private StepSearch() {}

    /** Returns the longest step up to which a condition holds, given that it holds at {@code from}. */
    public static double lastInside(DoublePredicate inside, double from, double to) {
        double good = from;
        for (int sample = 1; sample <= SAMPLES; sample++) {
            double step = from + (to - from) * sample / SAMPLES;
            if (!inside.test(step)) {
                return boundary(inside, good, step);
            }
            good = step;
        }
        return to;
    }

    /** Returns the shortest step up to 1 at which a condition holds, or NaN if none is found. */
    public static double firstInside(DoublePredicate inside) {
        double bad = 0;
        while (bad < 1) {
            double step = Math.min(1, Math.min(4 * bad + SHORTEST, bad + 1.0 / SAMPLES));
            if (inside.test(step)) {
                return boundary(inside, step, bad);
            }
            bad = step;
        }
        return Double.NaN;
    }

    /** Returns the step with the least value. The function may be infinite where a step is not allowed. */
    public static double minimiser(DoubleUnaryOperator function, double from, double to) {
        double spacing = (to - from) / SAMPLES;
        double best = from;
        double bestValue = Double.POSITIVE_INFINITY;
        for (int sample = 0; sample <= SAMPLES; sample++) {
            double step = sample == SAMPLES ? to : from + sample * spacing;
            double value = function.applyAsDouble(step);
            best = value <= bestValue && value < Double.POSITIVE_INFINITY ? step : best;
            bestValue = value < bestValue ? value : bestValue;
        }
        double refined = goldenSections(function, Math.max(from, best - spacing), Math.min(to, best + spacing));
        return function.applyAsDouble(refined) < bestValue ? refined : best;
    }

    /** Returns the first of 1, factor, factor^2, ... that is acceptable. */
    public static double backtrack(DoublePredicate acceptable, double factor) {
        for (double step = 1; step > SHORTEST; step *= factor) {
            if (acceptable.test(step)) {
                return step;
            }
        }
        throw new Breakdown("no step lowers the residual");
    }

    private static double boundary(DoublePredicate inside, double knownInside, double knownOutside) {
        double good = knownInside;
        double bad = knownOutside;
        for (int k = 0; k < REFINEMENTS && !isResolved(good, bad); k++) {
            double middle = (good + bad) / 2;
            if (inside.test(middle)) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        return good;
    }

    private static double goldenSections(DoubleUnaryOperator function, double from, double to) {
        double near = from;
        double far = to;
        double probe = far - GOLDEN * (far - near);
        double value = function.applyAsDouble(probe);
        for (int k = 0; k < REFINEMENTS && !isResolved(near, far); k++) {
            double rival = near + GOLDEN * (far - near);
            double rivalValue = function.applyAsDouble(rival);
            if (rivalValue < value) {
                near = probe;
                probe = rival;
                value = rivalValue;
            } else {
                // The interval is kept with the probe nearer to its first end, so it may run backwards.
                far = near;
                near = rival;
            }
        }
        return probe;
    }

    private static boolean isResolved(double one, double other) {
        return Math.abs(one - other) <= RESOLUTION * Math.min(Math.abs(one), Math.abs(1 - one));
    }
}
