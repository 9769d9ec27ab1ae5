package dev.slackline.ipm;

import static dev.slackline.ipm.PlantedModel.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.slackline.Slackline;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A string over a peg, whose ends are held in the ways of finite-element codes. Its shape is two straight lines. */
class StiffLcpTest {
    private static final int NODES = 81;
    private static final int PEG = 20;
    private static final double LEFT = 0.5;
    private static final double RIGHT = 0.25;
    private static final double HEIGHT = 2;

    private static double shape(int node) {
        return node <= PEG
                ? LEFT + (HEIGHT - LEFT) * node / PEG
                : HEIGHT + (RIGHT - HEIGHT) * (node - PEG) / (NODES - 1 - PEG);
    }

    /** With no penalty the ends are held by their bounds. One more unknown, which nothing ties to the string, has a load. */
    private static Lcp string(double tension, double penalty, double loadElsewhere) {
        int last = NODES - 1;
        TripletBuilder m = CsrMatrix.builder(NODES + 2, NODES + 2);
        for (int j = 0; j < NODES + 1; j++) {
            if (j != last) {
                m.add(j, j, tension)
                        .add(j + 1, j + 1, tension)
                        .add(j, j + 1, -tension)
                        .add(j + 1, j, -tension);
            }
        }
        m.add(0, 0, penalty).add(last, last, penalty).add(NODES, NODES, tension);
        double[] q = new double[NODES + 2];
        q[0] = -penalty * LEFT;
        q[last] = -penalty * RIGHT;
        q[NODES + 1] = -loadElsewhere;
        double[] lower = vector(q.length, j -> j == PEG ? HEIGHT : -1);
        double[] upper = vector(q.length, j -> Double.POSITIVE_INFINITY);
        if (penalty == 0) {
            lower[0] = LEFT;
            upper[0] = LEFT;
            lower[last] = RIGHT;
            upper[last] = RIGHT;
        }
        return Lcp.of(m.build(), q).withBounds(lower, upper);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1e30, 0",
        "1, 1e9, 0",
        "1, 0, 0",
        "2e11, 0, 0",
        "2e11, 1e30, 0",
        "1e-6, 1e30, 0",
        "1, 1e30, 1e9",
        "1, 0, -1e9"
    })
    void theShapeIsTheSame(double tension, double penalty, double loadElsewhere) {
        for (LinearSolver solver : List.of(LinearSolver.AUTO, LinearSolver.ITERATIVE)) {
            Result result = Slackline.solve(
                    string(tension, penalty, loadElsewhere),
                    Answers.using(solver).build());
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(Arrays.copyOf(result.x(), NODES))
                    .containsExactly(vector(NODES, StiffLcpTest::shape), within(1e-4));
            // A large load sets the start, so mu has eighteen more digits to fall.
            assertThat(result.statistics().iterations()).isLessThan(loadElsewhere == 0 ? 30 : 70);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1e30", "1, 1e9", "2e11, 0"})
    void theCheckRefusesAKinkBesideAnEnd(double tension, double penalty) {
        Lcp lcp = string(tension, penalty, 0);
        double[] x = vector(NODES + 2, j -> j < NODES ? shape(j) : 0);
        assertThat(lcp.check(Solution.of(x, new double[0], x)).worst()).isLessThan(1e-6);
        x[1] += 0.01;
        assertThat(lcp.check(Solution.of(x, new double[0], x)).worst()).isGreaterThan(1e-3);
    }

    /** The beam's matrix is the square of the string's, so two closed forms in turn give its deflection. */
    @Test
    void aLongBeamCarriesItsLoad() {
        int n = 600;
        TripletBuilder second = CsrMatrix.builder(n, n).add(0, 0, 2);
        for (int j = 1; j < n; j++) {
            second.add(j, j, 2).add(j, j - 1, -1).add(j - 1, j, -1);
        }
        Result result = Slackline.solve(Lcp.of(second.build().times(second.build()), vector(n, j -> -1)));
        double span = n + 1;
        double at = 300;
        double deflection = at * (span - at) * (span * span + span * at - at * at + 1) / 24;
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.x()[299]).isCloseTo(deflection, withinPercentage(1e-4));
    }
}
