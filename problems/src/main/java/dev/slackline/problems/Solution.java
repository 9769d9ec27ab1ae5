package dev.slackline.problems;

import dev.slackline.sparse.internal.Checks;
import java.util.Arrays;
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

    private Solution(double[] x, double[] y, double[] z) {
        this.x = x;
        this.y = y;
        this.z = z;
    }

    /** Copies the variables x, the row duals y and the reduced costs z. */
    public static Solution of(double[] x, double[] y, double[] z) {
        Checks.requireLength("z", z.length, x.length);
        return new Solution(x.clone(), y.clone(), z.clone());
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
                && Arrays.equals(z, other.z);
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
