package dev.slackline.problems;

import dev.slackline.problems.internal.PackedTriangle;
import dev.slackline.support.internal.names.Ids;

/**
 * Consecutive rows or variables of a {@link ConicProgram} that lie in a cone. Below, v is their vector.
 *
 * @param first the number of the first of them, counted from 0
 * @param exponent the a of a power cone, and otherwise 0
 */
public record Cone(Kind kind, int first, int size, double exponent) {
    /** The cones. Their elements are in the order of the Conic Benchmark Format. */
    public enum Kind {
        /** v0 &ge; |(v1, v2, ...)|. */
        SECOND_ORDER,
        /** 2 v0 v1 &ge; |(v2, v3, ...)|^2, with v0, v1 &ge; 0. */
        ROTATED,
        /** The closure of v0 &ge; v1 exp(v2 / v1), v1 &gt; 0. */
        EXPONENTIAL,
        /** v0^a v1^(1 - a) &ge; |v2|, with v0, v1 &ge; 0. */
        POWER,
        /**
         * The lower triangle of a positive semidefinite matrix, row by row. An entry off the diagonal stands for two, so
         * its multiplier is twice the entry of the dual matrix.
         */
        SEMIDEFINITE
    }

    /** Checks that the size and the exponent suit the kind. */
    public Cone {
        String name = "a cone of the kind " + Ids.of(kind);
        if (first < 0 || (long) first + size > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(name + " cannot begin at " + first);
        }
        boolean fits = switch (kind) {
            case SECOND_ORDER, ROTATED -> size >= 2;
            case EXPONENTIAL, POWER -> size == 3;
            case SEMIDEFINITE -> size > 0 && PackedTriangle.length(PackedTriangle.order(size)) == size;
        };
        if (!fits) {
            throw new IllegalArgumentException(name + " cannot have the size " + size);
        }
        if (kind == Kind.POWER ? !(exponent > 0 && exponent < 1) : exponent != 0) {
            throw new IllegalArgumentException(name + " cannot have the exponent " + exponent);
        }
    }

    /** Returns a second-order cone, of size 2 or more. */
    public static Cone secondOrder(int first, int size) {
        return new Cone(Kind.SECOND_ORDER, first, size, 0);
    }

    /** Returns a rotated second-order cone, of size 2 or more. */
    public static Cone rotated(int first, int size) {
        return new Cone(Kind.ROTATED, first, size, 0);
    }

    /** Returns an exponential cone, which has three elements. */
    public static Cone exponential(int first) {
        return new Cone(Kind.EXPONENTIAL, first, 3, 0);
    }

    /** Returns a power cone, which has three elements. Its exponent lies strictly between 0 and 1. */
    public static Cone power(int first, double exponent) {
        return new Cone(Kind.POWER, first, 3, exponent);
    }

    /** Returns the semidefinite matrices of an order n, which have n (n + 1) / 2 elements. */
    public static Cone semidefinite(int first, int order) {
        if (order < 1 || PackedTriangle.length(order) > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a semidefinite cone cannot have the order " + order);
        }
        return new Cone(Kind.SEMIDEFINITE, first, (int) PackedTriangle.length(order), 0);
    }

    /** Returns the number after its last row or variable. */
    public int end() {
        return first + size;
    }

    /** Returns the same cone on other rows or variables. */
    public Cone movedTo(int newFirst) {
        return new Cone(kind, newFirst, size, exponent);
    }
}
