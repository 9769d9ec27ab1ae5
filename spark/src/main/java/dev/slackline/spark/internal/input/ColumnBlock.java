package dev.slackline.spark.internal.input;

import dev.slackline.problems.internal.check.Units;
import java.io.Serializable;

/** Some columns as the user gave them. The entries of each are in the order of the rows, and none is 0. */
public final class ColumnBlock implements Serializable {
    private static final long serialVersionUID = 1;

    public final ColumnNames names;
    public final double[] cost;
    public final double[] lower;
    public final double[] upper;
    public final int[] starts;
    public final int[] rows;
    public final double[] values;

    ColumnBlock(
            ColumnNames names,
            double[] cost,
            double[] lower,
            double[] upper,
            int[] starts,
            int[] rows,
            double[] values) {
        this.names = names;
        this.cost = cost;
        this.lower = lower;
        this.upper = upper;
        this.starts = starts;
        this.rows = rows;
        this.values = values;
    }

    public int count() {
        return cost.length;
    }

    /** Returns the size of a column's bounds, as {@link Units#sizeOf} gives it. */
    public double boundSize(int column) {
        return Units.sizeOf(lower[column], upper[column]);
    }

    /** Returns a column's element of A'y. */
    public double price(int column, double[] y) {
        double sum = 0;
        for (int k = starts[column]; k < starts[column + 1]; k++) {
            sum += values[k] * y[rows[k]];
        }
        return sum;
    }

    /** Returns its element of |A'| |y|. */
    public double priceTerms(int column, double[] y) {
        double sum = 0;
        for (int k = starts[column]; k < starts[column + 1]; k++) {
            sum += Math.abs(values[k] * y[rows[k]]);
        }
        return sum;
    }

    /** Returns a digest of the columns that does not depend on their order. */
    public long fingerprint() {
        long sum = 0;
        for (int j = 0; j < count(); j++) {
            long digest = mixed(mixed(mixed(names.hashOf(j), cost[j]), lower[j]), upper[j]);
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                digest = mixed(digest + rows[k], values[k]);
            }
            sum += digest;
        }
        return sum;
    }

    private static long mixed(long digest, double value) {
        return Long.rotateLeft((digest ^ Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L, 29);
    }
}
