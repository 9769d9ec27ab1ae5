package dev.slackline.study.internal;

import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.NewtonSolve;
import dev.slackline.ipm.Settings;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.study.internal.linear.LinearSolution;
import dev.slackline.study.internal.linear.LinearSystem;
import dev.slackline.study.internal.tables.ProblemCard;
import dev.slackline.study.internal.tables.Sparsity;
import dev.slackline.study.results.Ending;
import dev.slackline.study.results.Measurement;

/** One Krylov solve of a plain linear system. */
record MatrixTask(LinearSystem system) implements Task {
    @Override
    public ProblemCard card(String name) {
        return new ProblemCard(name, system.matrix().toString(), Sparsity.of(system.matrix()));
    }

    @Override
    public Measurement solve(Settings settings, RunLog log) {
        LinearSolution solution = system.solve(settings);
        NewtonSolve figures = solution.figures();
        log.accept(figures);
        return new Measurement(
                figures.accepted() ? Ending.SOLVED : Ending.UNSOLVED,
                solution.status(),
                "",
                Double.NaN,
                solution.relativeResidual(),
                0,
                figures.krylovIterations(),
                settings.linearSolver() == LinearSolver.DIRECT ? 1 : 0,
                figures.setUpSeconds() + figures.solveSeconds(),
                figures.setUpSeconds(),
                figures.solveSeconds(),
                Loops.FASTEST.description());
    }
}
