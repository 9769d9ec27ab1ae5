package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.slackline.Slackline;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.SavedStatus;
import dev.slackline.problems.io.SolutionFiles;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.InputException;
import dev.slackline.testsets.Semidefinite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A library user's way to keep an answer. */
class SavedAnswersTest {
    private static final CsrMatrix SUM = CsrMatrix.fromDense(new double[][] {{1, 1}});

    @TempDir
    Path folder;

    private static Program withSum(double sum, double... cost) {
        return Program.minimize(cost)
                .subjectTo(SUM, new double[] {sum}, new double[] {sum})
                .build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"answer.json", "answer.csv", "answer.JSON.gz"})
    void answersReadBackToTheSameBits(String name) throws IOException {
        List<Problem> problems = List.of(
                withSum(1, 1, 2),
                withSum(-1, 1, 2),
                Program.minimize(-1).build(),
                Lcp.of(CsrMatrix.fromDense(new double[][] {{3}}), -1),
                Semidefinite.theta(6, 7, 1));
        for (Problem problem : problems) {
            Result result = Slackline.solve(problem);
            SolutionFiles.write(result.toSaved(), problem, folder.resolve(name));
            SavedSolution saved = SolutionFiles.read(folder.resolve(name), problem);
            assertThat(saved.status().name()).isEqualTo(result.status().name());
            assertThat(saved.point().x()).containsExactly(result.x());
            assertThat(saved.point().y()).containsExactly(result.solution().y());
            assertThat(saved.ray().orElse(null))
                    .isEqualTo(result.certificate().map(Ray::toArray).orElse(null));
        }
    }

    @Test
    void everyStatusCanBeSaved() {
        assertThat(Stream.of(SavedStatus.values()).map(Enum::name))
                .containsExactlyElementsOf(
                        Stream.of(Status.values()).map(Enum::name).toList());
    }

    @Test
    void anAnswerToAnotherProblemIsRefusedAndTheFileStays() throws IOException {
        Path file = Files.writeString(folder.resolve("answer.json"), "{\"x\": [1, 0]}");
        SavedSolution other = Slackline.solve(Program.minimize(1).build()).toSaved();
        assertThatThrownBy(() -> SolutionFiles.write(other, withSum(1, 1, 2), file))
                .hasMessageContaining("does not fit");
        assertThat(SolutionFiles.read(file, withSum(1, 1, 2)).point().x()).containsExactly(1, 0);
        assertThatThrownBy(() -> SolutionFiles.read(file, Program.minimize(1).build()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'x' has 2 elements");
        assertThatThrownBy(() -> SolutionFiles.read(folder.resolve("none"), withSum(1, 1, 2)))
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() -> new SavedSolution(SavedStatus.INFEASIBLE, other.point(), null))
                .hasMessageContaining("needs a ray");
    }
}
