package dev.slackline.problems;

import dev.slackline.sparse.internal.Checks;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable primal and dual point. Arrays are copied on the way in and out.
 *
 * <p>For a program, c + Qx = A'y + z, whether it is minimised or maximised. For an LCP, z is the slack Mx + q and y is empty. For an SDP, y is the flattened dual matrix and z is 0.
 */
public final class Solution {
    private final double[] x;
    private final double[] y;
    private final double[] z;
    private final @Nullable Basis basis;
    private final @Nullable Sensitivity sensitivity;

    private Solution(double[] x, double[] y, double[] z, @Nullable Basis basis, @Nullable Sensitivity sensitivity) {
        this.basis = basis;
        this.sensitivity = sensitivity;
        this.x = x;
        this.y = y;
        this.z = z;
    }

    /** Copies the variables x, the row duals y and the reduced costs z. */
    public static Solution of(double[] x, double[] y, double[] z) {
        Checks.requireLength("z", z.length, x.length);
        return new Solution(x.clone(), y.clone(), z.clone(), null, null);
    }

    /** Returns this point with a basis of its sizes, and with no ranges. */
    public Solution withBasis(Basis itsBasis) {
        Checks.requireLength("the statuses of the columns", itsBasis.columns().size(), x.length);
        Checks.requireLength("the statuses of the rows", itsBasis.rows().size(), y.length);
        return new Solution(x, y, z, itsBasis, null);
    }

    /**
     * Returns this point with the ranges of its basis.
     *
     * @throws IllegalArgumentException if it has no basis, or the ranges do not fit that
     */
    public Solution withSensitivity(Sensitivity ranges) {
        if (basis == null) {
            throw new IllegalArgumentException("there are ranges, but no basis");
        }
        Checks.requireLength("the ranges of the costs", ranges.costs().size(), x.length);
        Checks.requireLength("the ranges of the bounds", ranges.bounds().size(), y.length);
        for (int i = 0; i < y.length; i++) {
            if (ranges.bounds().get(i).isEmpty() != (basis.rows().get(i) == BasisStatus.BASIC)) {
                throw new IllegalArgumentException("row " + i + " must have a range just if it is not basic");
            }
        }
        return new Solution(x, y, z, basis, ranges);
    }

    /** Returns the basis, if this is a vertex. */
    public Optional<Basis> basis() {
        return Optional.ofNullable(basis);
    }

    /** Returns the ranges of the basis, if they were found. */
    public Optional<Sensitivity> sensitivity() {
        return Optional.ofNullable(sensitivity);
    }

    /** Returns the variables. */
    public double[] x() {
        return x.clone();
    }

    /** Returns one variable. */
    public double x(int column) {
        return x[column];
    }

    /** Returns the row duals. */
    public double[] y() {
        return y.clone();
    }

    /** Returns one row dual. */
    public double y(int row) {
        return y[row];
    }

    /** Returns the reduced costs, or an LCP's slacks. */
    public double[] z() {
        return z.clone();
    }

    /** Returns one reduced cost, or one slack of an LCP. */
    public double z(int column) {
        return z[column];
    }

    /** Returns the length of x and z. */
    public int columns() {
        return x.length;
    }

    /** Returns the length of y. */
    public int rows() {
        return y.length;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Solution other
                && Arrays.equals(x, other.x)
                && Arrays.equals(y, other.y)
                && Arrays.equals(z, other.z)
                && Objects.equals(basis, other.basis)
                && Objects.equals(sensitivity, other.sensitivity);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(x);
    }

    @Override
    public String toString() {
        return x.length <= 10 ? "x = " + Arrays.toString(x) : "a point with " + x.length + " variables";
    }
}
