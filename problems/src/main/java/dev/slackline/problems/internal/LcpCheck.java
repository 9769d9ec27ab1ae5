package dev.slackline.problems.internal;

import dev.slackline.problems.Lcp;
import dev.slackline.problems.Residuals;
import dev.slackline.sparse.internal.Vectors;

/** Measures a point against an LCP, on the problem's own data and in the caller's workspace. */
public final class LcpCheck {
    private LcpCheck() {}

    /** Sets {@code slack} to Mx + q and returns the errors, relative to the largest magnitude in q. */
    public static Residuals measure(Lcp lcp, double[] x, double[] slack) {
        lcp.operator().apply(x, slack);
        double scale = 0;
        double outside = 0;
        double wrongSign = 0;
        double natural = 0;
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
        return new Residuals(Double.NaN, outside / scale, wrongSign / scale, natural / scale);
    }
}
