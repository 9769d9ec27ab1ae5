package dev.slackline.problems.internal.check;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;

/** The least and the geometric mean of some magnitudes, leaving out zeros. Parts can be merged. */
public final class Magnitudes implements Serializable {
    private static final long serialVersionUID = 1;

    private double least = Double.POSITIVE_INFINITY;
    private double logSum;
    private long count;

    public static Magnitudes of(int length, IntToDoubleFunction values) {
        Magnitudes magnitudes = new Magnitudes();
        for (int k = 0; k < length; k++) {
            double magnitude = Math.abs(values.applyAsDouble(k));
            if (magnitude > 0 && Double.isFinite(magnitude)) {
                magnitudes.least = Math.min(magnitudes.least, magnitude);
                magnitudes.logSum += Units.log(magnitude);
                magnitudes.count++;
            }
        }
        return magnitudes;
    }

    public Magnitudes merge(Magnitudes other) {
        least = Math.min(least, other.least);
        logSum += other.logSum;
        count += other.count;
        return this;
    }

    /** Returns the least, or infinity if none is finite. */
    public double least() {
        return least;
    }

    /** Returns the geometric mean of those that are finite, or infinity if there are none. */
    public double typical() {
        return count == 0 ? Double.POSITIVE_INFINITY : Units.power(logSum / (double) count);
    }
}
