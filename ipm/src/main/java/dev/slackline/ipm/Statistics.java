package dev.slackline.ipm;

import java.util.List;

/**
 * What a solve took.
 *
 * @param iterations outer iterations, those of any auxiliary problem included
 * @param krylovIterations all inner iterations
 * @param directSteps outer iterations that used a complete factorization of the Newton matrix
 * @param seconds the time from the problem to the checked answer
 * @param method the outer method's id
 * @param preconditioners the ids of the preconditioners used, in order of first use
 * @param backend the kernels that did the arithmetic
 * @param factorizations all complete factorizations: also those for the start, repeated ones, and those of fallbacks
 * @param peakFactorNonzeros the most numbers that any one factor or preconditioner has stored
 * @param substitutions a sentence for each setting that could not be followed, saying what ran instead
 * @param simplexSteps the steps of the simplex method, after crossover or from a given basis
 * @param vertexSeconds the part of the time that crossover, those steps and ranges took
 */
public record Statistics(
        int iterations,
        long krylovIterations,
        int directSteps,
        double seconds,
        String method,
        List<String> preconditioners,
        String backend,
        int factorizations,
        long peakFactorNonzeros,
        List<String> substitutions,
        long simplexSteps,
        double vertexSeconds) {
    /** Copies the lists. */
    public Statistics {
        preconditioners = List.copyOf(preconditioners);
        substitutions = List.copyOf(substitutions);
    }

    /** Makes statistics with no factorizations, substitutions or simplex steps. */
    public Statistics(
            int iterations,
            long krylovIterations,
            int directSteps,
            double seconds,
            String method,
            List<String> preconditioners,
            String backend) {
        this(
                iterations,
                krylovIterations,
                directSteps,
                seconds,
                method,
                preconditioners,
                backend,
                0,
                0,
                List.of(),
                0,
                0);
    }
}
