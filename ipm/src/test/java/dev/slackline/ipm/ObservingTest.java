package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.Slackline;
import dev.slackline.ipm.internal.kkt.RecordedSystems;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.Problem;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.testsets.Family;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A trace or a listener changes neither the method nor a bit of the answer. */
class ObservingTest {
    static Stream<Problem> problems() {
        CsrMatrix m = CsrMatrix.fromDense(new double[][] {{2, 0.5, 0}, {0.5, 1, 0}, {0, 0, 1}});
        return Stream.of(
                ContactProblem.of(3, m, new double[] {-1, 2, 0.5}, new double[] {0.4}),
                Family.SET_COVER.generate(0.01, 1),
                Family.OBSTACLE2D.generate(0.001, 1),
                Family.ROBUST_PACKING.generate(0.002, 1));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theAnswerIsTheSame(Problem problem) {
        Result plain = Slackline.solve(problem);
        Listener recorder = new RecordedSystems(Listener.NONE);
        Result observed = Slackline.solve(
                problem,
                Settings.builder().trace(solve -> {}).listener(recorder).build());
        assertThat(observed.solution()).isEqualTo(plain.solution());
        assertThat(observed.statistics().iterations())
                .isEqualTo(plain.statistics().iterations());
    }
}
