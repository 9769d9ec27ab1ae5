package dev.slackline.problems.internal.nonlinear;

import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Compares a Jacobian with differences of F along a random direction. Where they disagree the columns are halved, until one is
 * left. So a wrong entry costs a few dozen calls of F however large the problem, and one that a pattern lacks is found too.
 */
public final class DerivativeCheck {
    /** About the cube root of the rounding unit, for a difference of second order. */
    private static final double STEP = 1e-5;

    // What a difference may be off by: a share of itself, of its second-order term, of the row's whole change, and of
    // the row.
    private static final double OF_ITSELF = 1e-4;
    private static final double OF_CURVATURE = 1e-1;
    private static final double OF_WHOLE_CHANGE = 1e-7;
    private static final double OF_VALUE = 1e-14;

    /** Hears of a wrong entry, and tells whether the search is to go on. */
    @FunctionalInterface
    public interface Findings {
        boolean add(int row, int column, double given, double estimated);
    }

    private final BoxedFunction function;
    private final LinearOperator jacobian;
    private final double[] x;
    private final double[] f;
    private final double[] steps;
    private final double[] noise;
    private final double[] given;
    private final double[] estimated;
    private final double[] curvature;

    public DerivativeCheck(BoxedFunction function, LinearOperator jacobian, double[] x, double[] f) {
        this.function = function;
        this.jacobian = jacobian;
        this.x = x;
        this.f = f;
        double typical = BoxedFunction.typicalSize(x);
        SplittableRandom random = new SplittableRandom(1);
        steps = Vectors.of(x.length, j -> {
            double length = STEP * random.nextDouble(1, 2) * Math.max(typical, Math.abs(x[j]));
            return function.stepWithin(j, x[j], random.nextBoolean() ? length : -length) / 2;
        });
        given = new double[x.length];
        estimated = new double[x.length];
        curvature = new double[x.length];
        differentiate(0, x.length);
        noise = Vectors.of(x.length, i -> OF_WHOLE_CHANGE * Math.abs(estimated[i]) + OF_VALUE * Math.abs(f[i]));
    }

    /** Searches the columns from {@code from} up to {@code to}. Returns false once the findings have had enough. */
    public boolean search(int from, int to, Findings findings) {
        differentiate(from, to);
        int[] rows = IntStream.range(0, x.length).filter(this::disagrees).toArray();
        if (rows.length > 0 && to - from > 1) {
            int middle = (from + to) >>> 1;
            return search(from, middle, findings) && search(middle, to, findings);
        }
        return Arrays.stream(rows)
                .allMatch(i -> findings.add(i, from, given[i] / steps[from], estimated[i] / steps[from]));
    }

    private boolean disagrees(int row) {
        double allowed = OF_ITSELF * Math.abs(estimated[row]) + OF_CURVATURE * Math.abs(curvature[row]) + noise[row];
        return Math.abs(given[row] - estimated[row]) > allowed;
    }

    /** One-sided, so as to stay in the box: J d = (4 F(x + d) - F(x + 2 d) - 3 F(x)) / 2. */
    private void differentiate(int from, int to) {
        double[] direction = Vectors.of(x.length, j -> j >= from && j < to ? steps[j] : 0);
        jacobian.apply(direction, given);
        double[] once = valuesAt(1, direction);
        double[] twice = valuesAt(2, direction);
        Arrays.setAll(curvature, i -> (twice[i] - once[i]) - (once[i] - f[i]));
        Arrays.setAll(estimated, i -> (once[i] - f[i]) - curvature[i] / 2);
    }

    private double[] valuesAt(double step, double[] direction) {
        double[] values = new double[x.length];
        if (!function.evaluate(Vectors.of(x.length, j -> function.project(j, x[j] + step * direction[j])), values)) {
            throw new IllegalArgumentException("F is undefined close to this point; check its derivatives at another");
        }
        return values;
    }
}
