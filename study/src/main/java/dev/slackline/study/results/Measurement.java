package dev.slackline.study.results;

/**
 * What one run found and took. Figures that it has none of are NaN or 0.
 *
 * @param ending how it ended
 * @param status the solver's own word for that, such as {@code optimal}, {@code converged} or {@code time-limit}
 * @param message the reason for a refusal or an error
 * @param objective the objective's value
 * @param error the worst relative error on the problem as given
 * @param iterations outer iterations
 * @param krylovIterations all inner iterations
 * @param directSteps outer iterations that used a complete factorization
 * @param seconds the time of the whole solve
 * @param setUpSeconds the part of that spent building and updating preconditioners
 * @param solveSeconds the part spent in linear solves
 * @param backend the kernels that did the arithmetic
 */
public record Measurement(
        Ending ending,
        String status,
        String message,
        double objective,
        double error,
        int iterations,
        long krylovIterations,
        int directSteps,
        double seconds,
        double setUpSeconds,
        double solveSeconds,
        String backend) {}
