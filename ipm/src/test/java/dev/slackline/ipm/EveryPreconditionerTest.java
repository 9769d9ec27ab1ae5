package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.using;
import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.Slackline;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.methods.SmoothLm;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.testsets.TestMatrices;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method takes about as many steps with each preconditioner that applies as it does with exact solves. */
class EveryPreconditionerTest {
    /** The short-step methods need thousands of iterations, so they are compared over their first ones. */
    private static final int MOST_ITERATIONS = 150;

    private static final Lcp MEMBRANE =
            Lcp.of(TestMatrices.tridiagonal(200, -1, 2.5, -1), PlantedModel.vector(200, j -> Math.sin(0.2 * j) - 0.3));
    private static final Program TRANSPORT = transport(12, 17);

    static Stream<String> ids() {
        return Methods.all().stream().map(Method::id);
    }

    private static Program transport(int sources, int sinks) {
        Random random = new Random(3);
        TripletBuilder rows = CsrMatrix.builder(sources + sinks, sources * sinks);
        for (int j = 0; j < sources * sinks; j++) {
            rows.add(j / sinks, j, 1).add(sources + j % sinks, j, 1);
        }
        double[] lower = PlantedModel.vector(
                sources + sinks, i -> i < sources ? Double.NEGATIVE_INFINITY : 1 + random.nextDouble());
        double[] upper = PlantedModel.vector(
                sources + sinks, i -> i < sources ? 3 + random.nextDouble() : Double.POSITIVE_INFINITY);
        return Program.minimize(PlantedModel.vector(sources * sinks, j -> 1 + random.nextDouble()))
                .subjectTo(rows.build(), lower, upper)
                .build();
    }

    @ParameterizedTest
    @MethodSource("ids")
    void onAProgram(String id) {
        // The least-squares methods solve another system, of twice the size and the squared condition.
        int limit = Methods.parse(id) instanceof SmoothLm ? 5 : MOST_ITERATIONS;
        compare(id, TRANSPORT, limit, EnumSet.complementOf(EnumSet.of(Preconditioners.LOW_RANK)));
    }

    @ParameterizedTest
    @MethodSource("ids")
    void onAnLcp(String id) {
        compare(
                id,
                MEMBRANE,
                MOST_ITERATIONS,
                EnumSet.complementOf(EnumSet.of(
                        Preconditioners.LOW_RANK,
                        Preconditioners.BASIS,
                        Preconditioners.HEAVY_COLUMNS,
                        Preconditioners.MATCHING)));
    }

    private static void compare(String id, Problem problem, int limit, Set<Preconditioners> preconditioners) {
        Settings.Builder exactly =
                using(LinearSolver.DIRECT).method(Methods.parse(id)).maxIterations(limit);
        Result exact = Slackline.solve(problem, exactly.build());
        int allowed = exact.isOptimal() ? 2 * exact.statistics().iterations() + 5 : limit;
        for (Preconditioners preconditioner : preconditioners) {
            if (preconditioner == Preconditioners.ILUT && Methods.parse(id) instanceof SmoothLm) {
                continue; // Restarted GMRES stagnates on J'J.
            }
            Settings.Builder inexactly =
                    using(LinearSolver.ITERATIVE).method(Methods.parse(id)).preconditioner(preconditioner);
            Result result =
                    Slackline.solve(problem, inexactly.maxIterations(allowed).build());
            assertThat(result.statistics().directSteps()).isZero();
            if (exact.isOptimal()) {
                assertThat(result.status()).as("%s", preconditioner).isEqualTo(Status.OPTIMAL);
                Oracle.assertSolves(problem, result.solution());
            } else {
                assertThat(result.residuals().worst())
                        .as("%s", preconditioner)
                        .isLessThan(3 * exact.residuals().worst());
            }
        }
    }
}
