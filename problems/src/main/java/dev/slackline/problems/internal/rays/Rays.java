package dev.slackline.problems.internal.rays;

import dev.slackline.sparse.Workers;
import org.jspecify.annotations.Nullable;

/** The vectors that prove one claim about one problem. */
@FunctionalInterface
public interface Rays {
    /** Returns a purification that works on a ray in place. */
    Purification purifying(double[] ray, Workers workers);

    /** Returns an exact proof near a candidate, or null. The tolerance is that of {@link Purification#run}. */
    default double @Nullable [] exactNear(double[] candidate, double tolerance, Workers workers) {
        double[] ray = candidate.clone();
        return purifying(ray, workers).run(tolerance) ? ray : null;
    }

    default boolean haveOneNear(double[] candidate, double tolerance) {
        return exactNear(candidate, tolerance, Workers.serial()) != null;
    }
}
