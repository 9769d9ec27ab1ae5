package dev.slackline.study.internal.linear;

import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.NewtonSolve;
import dev.slackline.problems.Solution;

/**
 * The end of a Krylov solve of a plain linear system.
 *
 * @param solution the last iterate, as x
 * @param status {@code converged}, or why not
 * @param relativeResidual the 2-norm of b - Ax, recomputed, over that of b
 */
public record LinearSolution(
        Solution solution, String status, KrylovMethod krylov, double relativeResidual, NewtonSolve figures) {}
