package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.method.StepSearch;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/** The polynomial z + t w1 + t^2 w2 + ... from a point. Of order 1 it is a plain Newton direction (u, v). */
public final class Curve {
    /** The first term's changes of x and s. */
    public final double[] u;

    public final double[] v;

    private final HorizontalPoint at;
    private final Direction[] terms;
    private final PairValues trial;

    public Curve(HorizontalPoint at) {
        this(at, 1);
    }

    public Curve(HorizontalPoint at, int order) {
        this.at = at;
        terms = new Direction[order];
        Arrays.setAll(terms, k -> new Direction(at.iterate));
        u = terms[0].ds;
        v = terms[0].dz;
        trial = new PairValues(new double[at.n], new double[at.n]);
    }

    /** Returns the first term, with the changes of all unknowns. */
    public Direction tangent() {
        return terms[0];
    }

    /** Solves s u + x v = c with the point's last matrix, taking a share of the residual off. */
    public void solve(IntToDoubleFunction c, double share) {
        at.remove(share);
        solve(c);
    }

    /** Does the same for the removal that the point already has. */
    public void solve(IntToDoubleFunction c) {
        at.solve(c, terms[0]);
    }

    /** Factors, and solves for the direction that brings every product to a target. */
    public void aimAt(double target, double share) {
        at.factor();
        solve(i -> target - at.product(i), share);
    }

    /**
     * Factors, and expands the path on which products and residual fall like 1 - t; or, for a problem that may be
     * degenerate, like its square, since such a problem's x and s behave like the root of mu.
     */
    public void predict(boolean degenerate) {
        int sigma = degenerate ? 1 : 0;
        at.factor();
        solve(i -> -(1 + sigma) * at.product(i), 1 + sigma);
        for (int k = 1; k < terms.length; k++) {
            int term = k;
            int own = k == 1 ? sigma : 0;
            at.remove(-own);
            at.solve(i -> own * at.product(i) - crossProducts(term, i), terms[k]);
        }
    }

    /** Returns the pairs after a step. They are overwritten by the next call. */
    public PairValues after(double step) {
        evaluate(step, at.pairs.x, term -> term.ds, trial.x);
        evaluate(step, at.pairs.s, term -> term.dz, trial.s);
        return trial;
    }

    /** Returns the longest step, up to a limit, on which the pairs meet a condition. */
    public double longestStep(Predicate<PairValues> inside, double limit) {
        return StepSearch.lastInside(step -> inside.test(after(step)), 0, limit);
    }

    /** Returns the step in a range with the least mean product. */
    public double stepOfLeastMu(double from, double to) {
        double[] gap = new double[2 * terms.length + 1];
        for (int j = 0; j <= terms.length; j++) {
            for (int k = 0; k <= terms.length; k++) {
                gap[j + k] += Vectors.dot(j == 0 ? at.pairs.x : terms[j - 1].ds, k == 0 ? at.pairs.s : terms[k - 1].dz);
            }
        }
        return StepSearch.minimiser(step -> polynomial(gap, step), from, to);
    }

    /** Moves the point along the curve. */
    public void move(double step) {
        Iterate iterate = at.iterate;
        evaluate(step, iterate.x, term -> term.dx, iterate.x);
        evaluate(step, iterate.y, term -> term.dy, iterate.y);
        evaluate(step, iterate.s, term -> term.ds, iterate.s);
        evaluate(step, iterate.z, term -> term.dz, iterate.z);
        at.moved();
    }

    private double crossProducts(int term, int i) {
        double sum = 0;
        for (int j = 0; j < term; j++) {
            sum += terms[j].ds[i] * terms[term - 1 - j].dz[i];
        }
        return sum;
    }

    /** A trial and a move share this arithmetic, so the point that was tested is the point that is reached. */
    private void evaluate(double step, double[] origin, Function<Direction, double[]> part, double[] result) {
        Vectors.copy(origin, result);
        double power = 1;
        for (Direction term : terms) {
            power *= step;
            Loops.FASTEST.combine(power, part.apply(term), 1, result, 0, result.length);
        }
    }

    private static double polynomial(double[] coefficients, double t) {
        double value = 0;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            value = value * t + coefficients[k];
        }
        return value;
    }
}
