package dev.slackline.problems.internal;

import dev.slackline.problems.Lcp;
import dev.slackline.problems.Residuals;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;

/** Measures points against an LCP, on the problem's own data, without allocating. */
public final class LcpCheck {
    private double scale = 1;
    private double outside;
    private double wrongSign;
    private double natural;

    /**
     * Sets {@code slack} to Mx + q and returns the worst error, relative to the largest magnitude in q.
     *
     * @param product M itself, or a threaded view of it
     */
    public double measure(Lcp lcp, LinearOperator product, double[] x, double[] slack) {
        product.apply(x, slack);
        scale = 0;
        outside = 0;
        wrongSign = 0;
        natural = 0;
        for (int j = 0; j < x.length; j++) {
            double s = slack[j] + lcp.offset(j);
            double lower = lcp.lower(j);
            double upper = lcp.upper(j);
            slack[j] = s;
            scale = Math.max(scale, Math.abs(lcp.offset(j)));
            outside = Math.max(outside, Bounds.violation(x[j], lower, upper));
            wrongSign = Math.max(wrongSign, Double.isInfinite(Bounds.priced(s, lower, upper)) ? Math.abs(s) : 0);
            // This is min(x, s) for the standard bounds.
            natural = Math.max(natural, Math.abs(Vectors.clamp(s, x[j] - upper, x[j] - lower)));
        }
        scale = scale == 0 ? 1 : scale;
        double worst = Math.max(outside, Math.max(wrongSign, natural)) / scale;
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }

    /** Returns the errors of the point last measured. */
    public Residuals residuals() {
        return new Residuals(Double.NaN, outside / scale, wrongSign / scale, natural / scale);
    }
}
