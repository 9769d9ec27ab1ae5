package dev.slackline.spark.internal.cluster;

import java.util.Objects;
import java.util.concurrent.ExecutionException;

/** Hands the failure of an action on to the thread that asked for it. */
final class Failures {
    private Failures() {}

    /** Spark throws checked exceptions that it does not declare. Its users expect to catch them as they are. */
    @SuppressWarnings("unchecked")
    static <E extends Throwable> RuntimeException rethrown(ExecutionException failure) throws E {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError exhausted) {
                throw exhausted;
            }
        }
        throw (E) Objects.requireNonNullElse(failure.getCause(), failure);
    }
}
