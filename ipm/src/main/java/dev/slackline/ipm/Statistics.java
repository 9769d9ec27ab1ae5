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
 */
public record Statistics(
        int iterations,
        long krylovIterations,
        int directSteps,
        double seconds,
        String method,
        List<String> preconditioners,
        String backend) {
    /** Copies the list. */
    public Statistics {
        preconditioners = List.copyOf(preconditioners);
    }
}
