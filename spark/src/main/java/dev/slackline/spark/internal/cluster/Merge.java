package dev.slackline.spark.internal.cluster;

import dev.slackline.sparse.internal.Loops;
import java.io.Serializable;
import java.util.Arrays;

/** Joins the results of two runs of partitions, the earlier first. It may change the first, and leaves the second alone. */
@FunctionalInterface
public interface Merge<T> extends Serializable {
    T of(T earlier, T later);

    static double[] sum(double[] earlier, double[] later) {
        Loops.FASTEST.combine(1, later, 1, earlier, 0, earlier.length);
        return earlier;
    }

    static double[] max(double[] earlier, double[] later) {
        Arrays.setAll(earlier, i -> Math.max(earlier[i], later[i]));
        return earlier;
    }

    static double[] min(double[] earlier, double[] later) {
        Arrays.setAll(earlier, i -> Math.min(earlier[i], later[i]));
        return earlier;
    }
}
