package dev.slackline.problems;

import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.problems.internal.check.Units;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;

/** Measures points against a horizontal LCP, each equation and pair on its own data. */
final class HorizontalCheck {
    // Terms count for this share, which leaves room for rounding, and for up to this many units.
    private static final double CANCELLATION = 1e-6;
    private static final double MOST_GROWTH = 1e2;

    /** [P Q R]. */
    private final CsrMatrix equations;

    private final double[] sides;
    private final double[] weights;
    private final Units units;

    /** No error has a larger scale than this. */
    private final double largestDatum;

    HorizontalCheck(CsrMatrix equations, double[] sides, double[] weights) {
        this.equations = equations;
        this.sides = sides;
        this.weights = weights;
        int n = weights.length;
        units = new Units(sides.length, equations.columns())
                .estimate(equations, i -> Math.abs(sides[i]), j -> j < 2 * n ? Math.sqrt(weights[j % n]) : 0);
        double largest = Math.max(Vectors.maxAbs(sides), Math.sqrt(Vectors.maxAbs(weights)));
        largestDatum = largest > 0 ? largest : 1;
    }

    Residuals measure(Solution solution) {
        int n = weights.length;
        double[] point = Vectors.of(
                equations.columns(),
                j -> j < n ? solution.x(j) : j < 2 * n ? solution.z(j - n) : solution.y(j - 2 * n));
        double unmet = 0;
        for (int i = 0; i < sides.length; i++) {
            double scale = scale(units.ofRow(i), RelativeError.terms(equations, i, point));
            unmet = Math.max(unmet, Math.abs(equations.rowDot(i, point) - sides[i]) / scale);
        }
        double negative = 0;
        double unpaired = 0;
        for (int j = 0; j < n; j++) {
            double xScale = scale(units.ofColumn(j), Math.abs(point[j]));
            double sScale = scale(units.ofColumn(n + j), Math.abs(point[n + j]));
            double x = point[j] / xScale;
            double s = point[n + j] / sScale;
            double surplus = (point[j] * point[n + j] - weights[j]) / xScale / sScale;
            negative = Math.max(negative, -Math.min(x, s));
            unpaired = Math.max(unpaired, Math.abs(weightedMinimum(x, s, weights[j] / xScale / sScale, surplus)));
        }
        return new Residuals(Double.NaN, unmet, negative, unpaired);
    }

    private double scale(double unit, double terms) {
        return Math.min(largestDatum, unit + Math.min(CANCELLATION * terms, MOST_GROWTH * unit));
    }

    /** The t with (x - t)(s - t) = w and both factors at least 0, which for w = 0 is min(x, s). The surplus is xs - w. */
    private static double weightedMinimum(double x, double s, double w, double surplus) {
        double root = Math.hypot(x - s, 2 * Math.sqrt(w));
        return x + s > 0 ? 2 * surplus / (x + s + root) : (x + s - root) / 2;
    }
}
