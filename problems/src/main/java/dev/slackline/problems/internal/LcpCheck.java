package dev.slackline.problems.internal;

import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;
import java.util.function.IntToDoubleFunction;

/** Measures points against an LCP, on the problem's own data, without allocating. */
public final class LcpCheck {
    private final IntToDoubleFunction offsets;
    private final IntToDoubleFunction lowerBounds;
    private final IntToDoubleFunction upperBounds;
    private double scale = 1;
    private double outside;
    private double wrongSign;
    private double natural;

    public LcpCheck(IntToDoubleFunction offsets, IntToDoubleFunction lowerBounds, IntToDoubleFunction upperBounds) {
        this.offsets = offsets;
        this.lowerBounds = lowerBounds;
        this.upperBounds = upperBounds;
    }

    /**
     * Sets {@code slack} to Mx + q and returns the worst error, relative to the largest magnitude in q.
     *
     * @param product M itself, or a threaded view of it
     */
    public double measure(LinearOperator product, double[] x, double[] slack) {
        product.apply(x, slack);
        scale = 0;
        outside = 0;
        wrongSign = 0;
        natural = 0;
        for (int j = 0; j < x.length; j++) {
            double offset = offsets.applyAsDouble(j);
            double s = slack[j] + offset;
            double lower = lowerBounds.applyAsDouble(j);
            double upper = upperBounds.applyAsDouble(j);
            slack[j] = s;
            scale = Math.max(scale, Math.abs(offset));
            outside = Math.max(outside, Bounds.violation(x[j], lower, upper));
            wrongSign = Math.max(wrongSign, Double.isInfinite(Bounds.priced(s, lower, upper)) ? Math.abs(s) : 0);
            // This is min(x, s) for the standard bounds.
            natural = Math.max(natural, Math.abs(Vectors.clamp(s, x[j] - upper, x[j] - lower)));
        }
        scale = scale == 0 ? 1 : scale;
        double worst = Math.max(outside, Math.max(wrongSign, natural)) / scale;
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }

    /** Returns the last point's worst violation of a bound. */
    public double primal() {
        return outside / scale;
    }

    /** Returns its worst slack of a sign that no bound allows. */
    public double dual() {
        return wrongSign / scale;
    }

    /** Returns its worst failure of complementarity. */
    public double gap() {
        return natural / scale;
    }
}
