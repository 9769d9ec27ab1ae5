package dev.slackline.ipm.internal.form;

import dev.slackline.problems.internal.check.Magnitudes;
import dev.slackline.sparse.internal.Vectors;
import java.io.Serializable;

/** The size of b or c. Parts can be merged. */
public record DataSize(double smallest, double largest, double squares, long length) implements Serializable {
    /** Elements beyond this multiple of the smallest are left out of the residual that a solve may leave. */
    private static final double OUTLIER = 1e3;

    public static DataSize of(double[] data) {
        double smallest = Magnitudes.of(data.length, k -> data[k]).least();
        return new DataSize(smallest, Vectors.maxAbs(data), Vectors.dot(data, data), data.length);
    }

    public DataSize merge(DataSize other) {
        return new DataSize(
                Math.min(smallest, other.smallest),
                Math.max(largest, other.largest),
                squares + other.squares,
                length + other.length);
    }

    public double norm() {
        return Math.sqrt(squares);
    }

    /** Returns what a tolerance on the residual is relative to. */
    public double withoutOutliers() {
        return largest == 0 ? 1 : 1 + Math.min(norm(), OUTLIER * (1 + smallest) * Math.sqrt((double) length));
    }
}
