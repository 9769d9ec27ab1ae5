package dev.slackline.problems.internal.check;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Measures points against an LCP without allocating. Each pair has its own {@link Units}. But a load spreads through
 * all that is coupled to it, and leaves q near 0 wherever bodies rest. So a pair with a positive diagonal element also
 * has the scale of the largest load on its island, converted to its own units through the diagonal.
 */
public final class LcpCheck {
    // These are as in RelativeError, but smaller by the factor by which the usual tolerance is larger.
    private static final double CANCELLATION = 1e-6;
    private static final double MOST_GROWTH = 1e2;

    /** An island's load counts only this share in the scale of a slack's wrong sign, which may mean infeasibility. */
    private static final double FEASIBILITY_SHARE = 1e-4;

    private final IntToDoubleFunction offsets;
    private final IntToDoubleFunction lowerBounds;
    private final IntToDoubleFunction upperBounds;
    private final IntToDoubleFunction offsetSizes;
    private final IntToDoubleFunction boundSizes;
    private final Units units;
    private final double[] islandLoads;
    private @Nullable LinearOperator matrix;
    private int[] islands = {};
    private double[] rootDiagonal = {};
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
        islandLoads = new double[size];
    }

    /** Returns the divisor of an error, for any form of LCP. */
    public static double scale(double largest, double unit, double terms) {
        return Math.min(largest, unit + Math.min(CANCELLATION * terms, MOST_GROWTH * unit));
    }

    /** Takes in M, and the present q and bounds. */
    public void reset(LinearOperator m) {
        if (!m.equals(matrix)) {
            matrix = m;
            islands = Islands.of(m);
            double[] diagonal = Operators.diagonal(m);
            rootDiagonal = Vectors.of(diagonal.length, j -> Math.sqrt(Math.max(0, diagonal[j])));
        }
        units.estimate(m, offsetSizes, boundSizes);
        Arrays.fill(islandLoads, 0);
        load = 0;
        for (int j = 0; j < islands.length; j++) {
            double offset = offsets.applyAsDouble(j);
            if (offset < 0 ? upperBounds.applyAsDouble(j) > 0 : lowerBounds.applyAsDouble(j) < 0) {
                load = Math.max(load, Math.abs(offset));
                double converted = rootDiagonal[j] > 0 ? Math.abs(offset) / rootDiagonal[j] : 0;
                islandLoads[islands[j]] = Math.max(islandLoads[islands[j]], converted);
            }
        }
        load = load > 0 ? load : 1;
    }

    /** Returns the largest element of q that pushes its x away from 0, or 1. No error has a larger scale. */
    public double load() {
        return load;
    }

    /** Returns the scale of a slack of the wrong sign, apart from rounding. */
    public double feasibilityScale(int row) {
        return Math.min(load, Math.max(units.ofRow(row), FEASIBILITY_SHARE * islandLoad(row)));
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
        double xUnit = Math.max(units.ofColumn(j), rootDiagonal[j] > 0 ? islandLoads[islands[j]] / rootDiagonal[j] : 0);
        double xScale = scale(load, xUnit, Math.abs(x[j]));
        double aboveUpper = (x[j] - upper) / xScale;
        double aboveLower = (x[j] - lower) / xScale;
        outside = Math.max(outside, Math.max(aboveUpper, -aboveLower));

        // The terms cost a pass over the row, and matter only if it would be the worst without them.
        double slackUnit = Math.min(load, Math.max(units.ofRow(j), islandLoad(j)));
        if (!(Math.abs(Vectors.clamp(slack / slackUnit, aboveUpper, aboveLower)) <= natural)) {
            // This is min(x, s) for the standard bounds.
            double unpaired = Vectors.clamp(slack / scale(load, slackUnit, terms(j, x)), aboveUpper, aboveLower);
            natural = Math.max(natural, Math.abs(unpaired));
        }
        if (Double.isInfinite(Bounds.priced(slack, lower, upper))
                && Math.abs(slack) > wrongSign * feasibilityScale(j)) {
            wrongSign = Math.max(wrongSign, Math.abs(slack) / scale(load, feasibilityScale(j), terms(j, x)));
        }
    }

    private double islandLoad(int row) {
        return islandLoads[islands[row]] * rootDiagonal[row];
    }

    private double terms(int row, double[] x) {
        return matrix instanceof CsrMatrix entries ? RelativeError.terms(entries, row, x) : 0;
    }
}
