package dev.slackline.ipm;

import dev.slackline.krylov.Spectrum;
import java.util.List;
import java.util.Optional;

/**
 * The record of one Newton solve. An outer iteration has several. Residuals are 2-norms on the scaled problem.
 *
 * @param iteration the outer iteration that it serves; 0 for the starting point
 * @param mu the mean complementarity product of the iterate; NaN before there is one
 * @param linearSolver the id of the preconditioner that it ended with, or {@code direct} or {@code dense}
 * @param accepted whether the true residual met the inner rule
 * @param residualAsked the norm at which a residual like the last would just meet the rule; NaN if that is not known
 * @param residualReached the norm of the true residual
 * @param krylovIterations inner iterations, without the refinement of a direct solve
 * @param setUpSeconds the time spent building and updating the preconditioner since the solve before
 * @param applySeconds the time spent applying it
 * @param solveSeconds the time of the solve, with the applications and without the set-up
 * @param preconditionerNonzeros how many numbers the preconditioner stores, or 0 if it does not say
 * @param spectrum from the longest run of conjugate gradients or MINRES, if there was one
 * @param residuals the norm at the start and after each inner iteration
 * @param setUpWork the counted work of that set-up, in multiply-adds of a sparse product
 * @param solveWork the counted work of the solve
 * @param preconditionerBytes the memory of the preconditioner by its own account, or 0
 */
public record NewtonSolve(
        int iteration,
        double mu,
        String linearSolver,
        boolean accepted,
        double residualAsked,
        double residualReached,
        long krylovIterations,
        double setUpSeconds,
        double applySeconds,
        double solveSeconds,
        long preconditionerNonzeros,
        Optional<Spectrum> spectrum,
        List<Double> residuals,
        double setUpWork,
        double solveWork,
        long preconditionerBytes) {
    /** Copies the residuals. */
    public NewtonSolve {
        residuals = List.copyOf(residuals);
    }

    /** Makes a record whose work and memory are not known. */
    public NewtonSolve(
            int iteration,
            double mu,
            String linearSolver,
            boolean accepted,
            double residualAsked,
            double residualReached,
            long krylovIterations,
            double setUpSeconds,
            double applySeconds,
            double solveSeconds,
            long preconditionerNonzeros,
            Optional<Spectrum> spectrum,
            List<Double> residuals) {
        this(
                iteration,
                mu,
                linearSolver,
                accepted,
                residualAsked,
                residualReached,
                krylovIterations,
                setUpSeconds,
                applySeconds,
                solveSeconds,
                preconditionerNonzeros,
                spectrum,
                residuals,
                Double.NaN,
                Double.NaN,
                0);
    }
}
