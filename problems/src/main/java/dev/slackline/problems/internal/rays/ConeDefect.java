package dev.slackline.problems.internal.rays;

import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.problems.internal.ConeSlice;
import dev.slackline.problems.internal.PackedTriangle;
import dev.slackline.sparse.internal.Vectors;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Measures the stretch of a ray that must lie in a cone. Each element may move only by a share of its own terms. A distance
 * from the cone would not do: that of (0, 49, -1) from the dual exponential cone is 1e-22, and yet it proves nothing.
 */
final class ConeDefect {
    /** A point that so small a move takes out of its cone is on the boundary. */
    private static final double THIN = 1e-12;

    /** Along a curved boundary, rounding pays for a move of about its root. Nothing below this share may carry a proof. */
    static final double CURVED_ROUNDING = 1e-6;

    private static final double STEP = 4;

    private final ConeSlice cone;
    private final double[] values;
    private final double[] terms;

    ConeDefect(ConeSlice cone, double[] values, double[] terms) {
        this.cone = cone;
        this.values = values;
        this.terms = terms;
    }

    /** Returns about the least share of their terms by which the elements must move, up to 1. */
    double share() {
        // Most candidates are far off, and need no close look.
        double share = holdsWithin(CURVED_ROUNDING) ? 0 : STEP * CURVED_ROUNDING;
        while (share < 1 && !holdsWithin(share)) {
            share = share == 0 ? RayProof.ROUNDING / 16 : STEP * share;
        }
        return hasElementThatRoundingPaysFor() ? Math.max(share, THIN) : share;
    }

    boolean isOnBoundary() {
        return cone.largest(values) > RayProof.ROUNDING * cone.largest(terms) && !holdsWithin(-THIN);
    }

    private boolean hasElementThatRoundingPaysFor() {
        double least = CURVED_ROUNDING * values[cone.first()];
        return cone.shape() == ConeSlice.Shape.SECOND_ORDER
                && IntStream.range(1, cone.end() - cone.first())
                        .mapToDouble(k -> shrunk(k, RayProof.ROUNDING))
                        .anyMatch(size -> size > 0 && size < least)
                && isOnBoundary();
    }

    private boolean holdsWithin(double share) {
        double first = moved(0, share);
        return switch (cone.shape()) {
            case SECOND_ORDER -> first >= Math.sqrt(squaresFrom(1, share));
            case ROTATED -> first >= 0 && moved(1, share) >= 0 && 2 * first * moved(1, share) >= squaresFrom(2, share);
            case POWER -> cone.contains(first, moved(1, share), shrunk(2, share));
            case EXPONENTIAL -> isExponential(first, share);
            case SEMIDEFINITE -> isSemidefinite(share);
        };
    }

    /** One element may help by moving either way, or by vanishing: the second, or in the dual the third. */
    private boolean isExponential(double first, double share) {
        int free = cone.dual() ? 2 : 1;
        double other = cone.dual() ? moved(1, share) : moved(2, -share);
        DoublePredicate holdsAt =
                value -> cone.dual() ? cone.contains(first, other, value) : cone.contains(first, value, other);
        return holdsAt.test(moved(free, share))
                || holdsAt.test(moved(free, -share))
                || (shrunk(free, share) == 0 && holdsAt.test(0));
    }

    /** Rows and columns are scaled by the terms of their diagonal, and where that has none they must vanish. */
    private boolean isSemidefinite(double share) {
        int order = PackedTriangle.order(cone.end() - cone.first());
        double[] matrix = new double[order * order];
        PackedTriangle.unpack(values, cone.first(), order, cone.dual() ? 0.5 : 1, matrix, 0);
        double[] roots = Vectors.of(order, i -> Math.sqrt(terms[cone.first() + PackedTriangle.place(i, i)]));
        for (int k = 0; k < matrix.length; k++) {
            double size = roots[k / order] * roots[k % order];
            if (size == 0 && shrunk(PackedTriangle.place(k / order, k % order), Math.abs(share)) > 0) {
                return false;
            }
            matrix[k] = size > 0 ? matrix[k] / size : 0;
        }
        return DenseMatrices.eigenvalues(order, 0, matrix)[0] >= -share * order;
    }

    private double squaresFrom(int place, double share) {
        return IntStream.range(place, cone.end() - cone.first())
                .mapToDouble(k -> Math.pow(shrunk(k, share), 2))
                .sum();
    }

    private double moved(int place, double share) {
        return values[cone.first() + place] + share * terms[cone.first() + place];
    }

    private double shrunk(int place, double share) {
        return Math.max(0, Math.abs(values[cone.first() + place]) - share * terms[cone.first() + place]);
    }
}
