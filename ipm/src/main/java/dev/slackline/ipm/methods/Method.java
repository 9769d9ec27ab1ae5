package dev.slackline.ipm.methods;

import dev.slackline.ipm.rules.InnerRule;

/** An outer method with its parameters. Each is a record; {@link Methods} makes them from text. */
public sealed interface Method permits PredictorCorrector, InexactKmm, PaperMethod {
    /** Returns the name by which results and the command line know it. */
    String id();

    /** Returns the inner rule that it uses unless told otherwise. */
    InnerRule defaultRule();

    /** Returns what it is for, and where it comes from. */
    Profile profile();

    /** Returns the most iterations that it takes unless told otherwise. */
    default int defaultIterationLimit() {
        return 500;
    }
}
