package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.testsets.Planted;

/** Assertions and settings that the solver's tests share. */
final class Answers {
    private Answers() {}

    static Settings.Builder using(LinearSolver solver) {
        return Settings.builder().linearSolver(solver).threads(1);
    }

    /** Asserts the claim, and has the oracle check it. */
    static Result assertSolved(Problem problem, Result result) {
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.residuals().worst())
                .isLessThanOrEqualTo(Settings.defaults().tolerance(problem));
        Oracle.assertSolves(problem, result.solution());
        return result;
    }

    static Result solve(Problem problem, Settings.Builder settings) {
        return assertSolved(problem, Slackline.solve(problem, settings.build()));
    }

    static Result assertFindsPlantedOptimum(Planted<Program> planted, Settings.Builder settings) {
        Result result = solve(planted.problem(), settings);
        double optimum = planted.problem().check(planted.solution()).objective();
        assertThat(result.objective()).isCloseTo(optimum, within(1e-6 * (1 + Math.abs(optimum))));
        return result;
    }

    static CsrMatrix matrix(double[]... rows) {
        return CsrMatrix.fromDense(rows);
    }

    static double[] vector(double... elements) {
        return elements;
    }
}
