package dev.slackline.problems.internal;

import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.sparse.internal.Loops;
import java.util.BitSet;
import java.util.List;

/** A stretch of a vector that is to lie in a cone, or in its dual. It shares nothing with the solver's own algebra. */
public record ConeSlice(Shape shape, int first, int end, double exponent, boolean dual) {
    private static final double ROOT_OF_HALF = Math.sqrt(0.5);

    /** A point inside both the exponential cone and its dual. */
    private static final double[] EXPONENTIAL_CENTRE = {1.3, 0.8, -0.8};

    /** Halvings of the shortfall's logarithm, which leave it known to a few percent. */
    private static final int BISECTIONS = 12;

    private static final double LEAST_SHARE = 1e-18;
    private static final double GREATEST_SHARE = 1e3;

    /** The kinds of the public type, which this package may not know. */
    public enum Shape {
        SECOND_ORDER,
        ROTATED,
        EXPONENTIAL,
        POWER,
        SEMIDEFINITE
    }

    /** Returns the slice for a kind of the same name as its shape. */
    public static ConeSlice of(Enum<?> kind, int first, int end, double exponent) {
        return new ConeSlice(Shape.valueOf(kind.name()), first, end, exponent, false);
    }

    /** Marks the places that some slices take. */
    public static BitSet covered(List<ConeSlice> slices) {
        BitSet places = new BitSet();
        slices.forEach(slice -> places.set(slice.first, slice.end));
        return places;
    }

    public ConeSlice dualised() {
        return new ConeSlice(shape, first, end, exponent, !dual);
    }

    /** Returns the largest magnitude in the stretch. */
    public double largest(double[] v) {
        return Loops.FASTEST.maxAbs(v, first, end);
    }

    /** Returns an element, by its place in the vector, of a point well inside the cone and of a size of about 1. */
    public double centre(int index) {
        int place = index - first;
        return switch (shape) {
            case SECOND_ORDER -> place == 0 ? 1 : 0;
            case ROTATED -> place < 2 ? ROOT_OF_HALF : 0;
            case EXPONENTIAL -> EXPONENTIAL_CENTRE[place];
            case POWER -> place < 2 ? 1 : 0;
            case SEMIDEFINITE -> PackedTriangle.isDiagonal(place) ? 1 : 0;
        };
    }

    /** Returns the multiple of the {@link #centre} that the stretch lacks to lie in the cone, or 0. */
    public double shortfall(double[] v) {
        int at = first;
        double size = largest(v);
        if (size == 0 || !Double.isFinite(size)) {
            return size;
        }
        double lacking = switch (shape) {
            case SECOND_ORDER -> norm(v, at + 1) - v[at];
            case ROTATED ->
                Math.hypot(ROOT_OF_HALF * (v[at] - v[at + 1]), norm(v, at + 2)) - ROOT_OF_HALF * (v[at] + v[at + 1]);
            case EXPONENTIAL, POWER -> byBisection(v, size);
            case SEMIDEFINITE -> -leastEigenvalue(v);
        };
        return Math.max(0, lacking);
    }

    private double norm(double[] v, int from) {
        return Math.sqrt(Loops.FASTEST.dot(v, v, from, end));
    }

    private double leastEigenvalue(double[] v) {
        int order = PackedTriangle.order(end - first);
        double[] matrix = new double[order * order];
        PackedTriangle.unpack(v, first, order, dual ? 0.5 : 1, matrix, 0);
        return DenseMatrices.eigenvalues(order, 0, matrix)[0];
    }

    private double byBisection(double[] v, double size) {
        double outside = LEAST_SHARE;
        double inside = GREATEST_SHARE;
        if (holds(v, outside * size)) {
            return 0;
        }
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = Math.sqrt(outside * inside);
            if (holds(v, middle * size)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside * size;
    }

    private boolean holds(double[] v, double move) {
        return contains(
                v[first] + move * centre(first),
                v[first + 1] + move * centre(first + 1),
                v[first + 2] + move * centre(first + 2));
    }

    /** Tells whether a point lies in an exponential or a power cone, which are closed. */
    public boolean contains(double a, double b, double c) {
        if (shape == Shape.POWER) {
            double p = exponent;
            double mean =
                    dual ? Math.pow(a / p, p) * Math.pow(b / (1 - p), 1 - p) : Math.pow(a, p) * Math.pow(b, 1 - p);
            return a >= 0 && b >= 0 && mean >= Math.abs(c);
        }
        if (dual) {
            return c == 0 ? a >= 0 && b >= 0 : a > 0 && c < 0 && Math.log(a / -c) >= b / c - 1;
        }
        return b == 0 ? a >= 0 && c <= 0 : a > 0 && b > 0 && Math.log(a / b) >= c / b;
    }
}
