package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.matrix;
import static dev.slackline.ipm.Answers.using;
import static dev.slackline.ipm.Answers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sdp;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that the first run gets wrong or leaves open. Each test fails without the step that it is named after. */
class RescuesTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** The last two rows are nearly parallel, so the optimum is at the far end of a thin wedge, where z = 2^20. */
    @Test
    void theSimplexMethodGivesASecondOpinion() {
        double tilt = 0x1p-18;
        Program wedge = Program.minimize(vector(-3, -8, 27 - tilt))
                .subjectTo(
                        matrix(vector(7, -5, 8), vector(7, -5, 8), vector(6, 6, -24), vector(6, 6, tilt - 24)),
                        vector(-2, -NONE, -1, -NONE),
                        vector(NONE, 0, NONE, 3))
                .bounds(Vectors.filled(3, -NONE), Vectors.filled(3, NONE))
                .build();
        Result result = Slackline.solve(wedge, using(LinearSolver.ITERATIVE).build());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(-277 / 72.0, within(1e-6));
    }

    /** The costs of an independent block are so large that the gap looks closed before the iterates run off along (1, 1). */
    @ParameterizedTest
    @ValueSource(ints = {26, 30, 34})
    void theEmbeddingFindsARayBesideHugeCosts(int exponent) {
        double huge = Math.scalb(1.0, exponent);
        Program program = Program.minimize(vector(40, -41, 17 * huge, 4 * huge, 3 * huge))
                .quadratic(Blocks.padded(matrix(vector(9, -9), vector(-9, 9)), 5))
                .subjectTo(
                        matrix(
                                vector(3, -2, 0, 0, 0),
                                vector(0, 0, 5, 1, 1),
                                vector(0, 0, 2, 5, 9),
                                vector(0, 0, 8, -7, -2)),
                        vector(-4, 3, 21, -NONE),
                        vector(NONE, 3, NONE, 0))
                .build();
        assertThat(Slackline.solve(program).status()).isEqualTo(Status.UNBOUNDED);
    }

    /** The matrix has a 0 on its diagonal, so it is never definite, and only x = 0 makes it semidefinite. */
    @Test
    void theEmbeddingSolvesAnSdpWithNoInterior() {
        Sdp sdp = Sdp.minimize(vector(-2, -2), 3)
                .entry(0, 0, 1, 1, -1)
                .entry(1, 0, 0, 0, -2)
                .entry(1, 0, 0, 2, 1)
                .entry(1, 0, 1, 1, 3)
                .entry(2, 0, 0, 1, 3)
                .build();
        Result result = Slackline.solve(sdp);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(0, within(1e-2));
    }

    /** A positive matrix always has a solution, but is not monotone, and Lemke's method may not factor here. */
    @Test
    void semismoothStepsSolveWhatTheInteriorMethodCannot() {
        List<String> notices = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void notice(String message) {
                notices.add(message);
            }
        };
        int rescued = 0;
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = random.nextInt(2, 25);
            double[][] m = new double[n][];
            Arrays.setAll(m, i -> random.ints(n, 1, 10).asDoubleStream().toArray());
            Lcp lcp = Lcp.of(matrix(m), random.ints(n, -5, 2).asDoubleStream().toArray());
            notices.clear();
            Result result = Slackline.solve(
                    lcp, using(LinearSolver.ITERATIVE).listener(listener).build());
            if (result.isOptimal() && notices.contains("the interior method has failed; trying semismooth Newton")) {
                Oracle.assertSolves(lcp, result.solution());
                rescued++;
            }
        }
        assertThat(rescued).isPositive();
    }
}
