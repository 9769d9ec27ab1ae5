package dev.slackline.problems.internal.check;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.CsrMatrix;
import java.util.function.IntToDoubleFunction;
import dev.slackline.sparse.LinearOperator;
import org.jspecify.annotations.Nullable;
import dev.slackline.sparse.internal.Vectors;

/** Measures points against an LCP, each pair on its own data, without allocating. */
public final class LcpCheck {
    /** Smaller than for a program, as the tolerance is larger: iterates that diverge must not pass by their size. */
    private static final double CANCELLATION = 1e-6;

    private final IntToDoubleFunction offsets;
    private final IntToDoubleFunction lowerBounds;
    private final IntToDoubleFunction upperBounds;
    private final IntToDoubleFunction offsetSizes;
    private final IntToDoubleFunction boundSizes;
    private final Units units;
    private @Nullable CsrMatrix entries;
    private double load = 1;
    private double outside;
    private double wrongSign;
    private double natural;

    public LcpCheck(int size, IntToDoubleFunction offsets, IntToDoubleFunction lower, IntToDoubleFunction upper) {
        this.offsets = offsets;
        lowerBounds = lower;
        upperBounds = upper;
        offsetSizes = j -> Math.abs(offsets.applyAsDouble(j));
        boundSizes = j -> Units.sizeOf(lower.applyAsDouble(j), upper.applyAsDouble(j));
        units = new Units(size, size);
    }

    /** Returns the divisor of an error, for any form of LCP. */
public static double scale(double largest, double unit, double terms) { return Math.min(largest, unit + CANCELLATION * terms); }

/** Takes in M, and the present q and bounds. */
    public void reset(LinearOperator m) {
        entries = m instanceof CsrMatrix matrix ? matrix : null;
        units.estimate(m, offsetSizes, boundSizes);
        load = 0;
        for (int j = 0; j < m.rows(); j++) {
            double offset = offsets.applyAsDouble(j);
            boolean pushes = offset < 0 ? upperBounds.applyAsDouble(j) > 0 : lowerBounds.applyAsDouble(j) < 0;
            load = pushes ? Math.max(load, Math.abs(offset)) : load;
        }
        load = load > 0 ? load : 1;
    }

    /** Returns the largest element of q that pushes its x away from 0, or 1. No error has a larger scale. */
    public double load() {
        return load;
    }

    /** Returns the scale of a row's error, apart from rounding. */
    public double slackScale(int row) {
        return Math.min(load, units.ofRow(row));
    }

    /**
     * Sets {@code slack} to Mx + q and returns the worst error.
     *
     * @param product M itself, or a threaded view of it
     */
    public double measure(LinearOperator product, double[] x, double[] slack) {
        product.apply(x, slack);
        outside = 0;
        wrongSign = 0;
        natural = 0;
        for (int j = 0; j < x.length; j++) {
            slack[j] += offsets.applyAsDouble(j);
            measurePair(j, x, slack[j]);
        }
        double worst = Math.max(outside, Math.max(wrongSign, natural));
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }

    /** Returns the last point's worst violation of a bound. */
    public double primal() {
        return outside;
    }

    /** Returns its worst slack of a sign that no bound allows. */
    public double dual() {
        return wrongSign;
    }

    /** Returns its worst failure of complementarity. */
    public double gap() {
        return natural;
    }

    private void measurePair(int j, double[] x, double slack) {
        double lower = lowerBounds.applyAsDouble(j);
        double upper = upperBounds.applyAsDouble(j);
        double xScale = scale(load, units.ofColumn(j), Math.abs(x[j]));
        double aboveUpper = (x[j] - upper) / xScale;
        double aboveLower = (x[j] - lower) / xScale;
        boolean unbacked = Double.isInfinite(Bounds.priced(slack, lower, upper));
        double s = slack / slackScale(j);
        // The terms cost a pass over the row, and matter only if it would be the worst without them.
        boolean isWorst = Math.abs(Vectors.clamp(s, aboveUpper, aboveLower)) > (unbacked ? wrongSign : natural);
        if (isWorst && entries != null) {
            s = slack / scale(load, units.ofRow(j), RelativeError.terms(entries, j, x));
        }
        outside = Math.max(outside, Math.max(aboveUpper, -aboveLower));
        wrongSign = Math.max(wrongSign, unbacked ? Math.abs(s) : 0);
        // This is min(x, s) for the standard bounds.
        natural = Math.max(natural, Math.abs(Vectors.clamp(s, aboveUpper, aboveLower)));
    }
}
