package dev.slackline.ipm.internal.driver;

import dev.slackline.ipm.Status;
import org.jspecify.annotations.Nullable;

/** Knows the user's problem, and so can say what an iterate is worth. */
public interface Judge {
    /** Judges a new iterate and remembers it if it is the best so far. Returns the status that ends the run, if any. */
    @Nullable
    Status assess(Engine engine);

    /** Returns the error of the iterate last assessed, as far as it is known. */
    double error();

    /** Returns an objective of the bounded form in the user's terms, or NaN if the problem has none. */
    double objective(double value);
}
