package dev.slackline.study.internal.tables;

import dev.slackline.ipm.NewtonSolve;
import dev.slackline.krylov.Spectrum;

/** A {@link NewtonSolve} without its curve, and numbered within its run. */
public record SolveRow(
        int run,
        int solve,
        int iteration,
        double mu,
        String linearSolver,
        boolean accepted,
        double residualAsked,
        double residualReached,
        long innerIterations,
        double setUpSeconds,
        double applySeconds,
        double solveSeconds,
        long preconditionerNonzeros,
        double smallestEigenvalue,
        double largestEigenvalue,
        double setUpWork,
        double solveWork,
        double preconditionerBytes) {
    public static SolveRow of(int run, int number, NewtonSolve solve) {
        return new SolveRow(
                run,
                number,
                solve.iteration(),
                solve.mu(),
                solve.linearSolver(),
                solve.accepted(),
                solve.residualAsked(),
                solve.residualReached(),
                solve.krylovIterations(),
                solve.setUpSeconds(),
                solve.applySeconds(),
                solve.solveSeconds(),
                solve.preconditionerNonzeros(),
                solve.spectrum().map(Spectrum::smallest).orElse(Double.NaN),
                solve.spectrum().map(Spectrum::largest).orElse(Double.NaN),
                solve.setUpWork(),
                solve.solveWork(),
                (double) solve.preconditionerBytes());
    }

    SolveRow inRun(int number) {
        return new SolveRow(
                number,
                solve,
                iteration,
                mu,
                linearSolver,
                accepted,
                residualAsked,
                residualReached,
                innerIterations,
                setUpSeconds,
                applySeconds,
                solveSeconds,
                preconditionerNonzeros,
                smallestEigenvalue,
                largestEigenvalue,
                setUpWork,
                solveWork,
                preconditionerBytes);
    }
}
