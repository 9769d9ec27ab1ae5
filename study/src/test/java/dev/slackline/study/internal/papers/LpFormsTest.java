package dev.slackline.study.internal.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.ipm.internal.papers.Experiment;
import dev.slackline.ipm.methods.CorrectorPredictor;
import dev.slackline.ipm.methods.InteriorHpe;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Example;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The forms of the Netlib experiments keep the solution of an LP with every kind of bound. */
class LpFormsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The variables are boxed, bounded above, free and fixed. The solution is (3, 2, -1, 1). */
    private final StandardLp lp = new StandardLp(Program.maximize(2, 1, 0, 0)
            .subjectTo(
                    CsrMatrix.fromDense(new double[][] {{1, 1, 0, 1}, {1, 0, 1, 0}, {0, 1, -1, 0}}),
                    new double[] {0, 2, -INFINITY},
                    new double[] {6, 2, 9})
            .bounds(new double[] {1, -INFINITY, -INFINITY, 1}, new double[] {3, 4, INFINITY, 1})
            .build());

    @Test
    void theSelfDualModelStartsFeasibleAndFindsTheSolution() {
        Example model = SelfDualModel.of(lp);
        Experiment run = new Experiment(CorrectorPredictor.ofOrder(2), model.problem(), model.start());
        assertThat(run.at.residualNorm()).isLessThan(1e-12);
        assertThat(run.iterationsUntil(now -> now.at.mu() <= 1e-12)).isBetween(1, 30);
        double[] x = Vectors.of(lp.c.length, j -> run.at.pairs.x[j] / run.at.pairs.x[lp.c.length]);
        // Each is measured from its bound, and x[1] is the slack of the first.
        assertThat(new double[] {1 + x[0], 4 - x[2], x[3] - x[4]})
                .containsExactly(new double[] {3, 2, -1}, within(1e-8));
    }

    @Test
    void theInequalityFormHasTheSameSolution() {
        InequalityLp form = InequalityLp.of(lp);
        Solution answer = Slackline.solve(form.lcp()).solution();
        double[] x = answer.x();
        double[] slacks = new double[x.length];
        form.lcp().operator().apply(x, slacks);
        double[] standard = Vectors.of(
                x.length,
                j -> j < form.variables() ? x[j] : slacks[j] + form.lcp().offset(j));
        // In some order: x0 - 1, 4 - x1, the ranged row's activity and the last row's slack.
        assertThat(Arrays.stream(standard).filter(value -> Math.abs(value - 2) < 1e-6))
                .hasSize(2);
        assertThat(Arrays.stream(standard).filter(value -> Math.abs(value - 6) < 1e-6))
                .hasSize(2);
        Figure figure = form.figure("small", InteriorHpe.Variant.IHPE_OVER_RELAXED, 0);
        assertThat(figure.measurement().getAsInt()).isBetween(1, 500);
    }
}
