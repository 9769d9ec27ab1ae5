package dev.slackline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import dev.slackline.problems.io.ModelFiles;
import dev.slackline.problems.io.SolutionFiles;
import dev.slackline.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrictionCommandsTest {
    private static final String BLOCK = "../examples/sliding-block";

    @TempDir
    Path folder;

    private static String column(String elements) {
        String[] words = elements.split(" ", -1);
        return "%%MatrixMarket matrix array real general\n" + words.length + " 1\n" + String.join("\n", words) + "\n";
    }

    private Path copy() {
        Path copy = folder.resolve("copy");
        assertThat(Invocation.of("convert", BLOCK, copy).exitCode()).isZero();
        return copy;
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.json", "a.csv"})
    void anAnswerHoldsUnderItsOwnLawAlone(String name) throws IOException {
        Path saved = folder.resolve(name);
        assertThat(Invocation.of("solve", copy(), "--solution", saved).exitCode())
                .isZero();
        Solution answer =
                SolutionFiles.read(saved, ModelFiles.read(Path.of(BLOCK))).point();
        assertThat(answer.x(0) + answer.x(2)).isCloseTo(1, within(1e-5));
        assertThat(answer.z(1)).isCloseTo(1.5, within(1e-5));
        assertThat(Invocation.of("check", BLOCK, saved).exitCode()).isZero();
        assertThat(Invocation.of("check", BLOCK, saved, "--friction", "convex").exitCode())
                .isEqualTo(4);
        Invocation.of("solve", BLOCK, "--friction", "convex", "--solution", saved);
        assertThat(Invocation.of("check", BLOCK, saved, "--friction", "convex").exitCode())
                .isZero();
    }

    @Test
    void otherRowsAreWrittenAndReadWithTheirBounds() throws IOException {
        CsrMatrix m = CsrMatrix.fromDense(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
        ContactProblem written = ContactProblem.of(2, m, new double[] {-1, 0, 3}, new double[] {0.5})
                .withBounds(new double[] {-2}, new double[] {Double.POSITIVE_INFINITY});
        ModelFiles.write(written, folder.resolve("motor"));
        Problem read = ModelFiles.read(folder.resolve("motor"));
        assertThat(read).hasToString(written.toString());
        assertThat(Slackline.solve(read).x()).containsExactly(new double[] {1, 0, -2}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "mu.mtx, 0.5 -1, mu of contact 2 is negative",
        "mu.mtx, 0.5 nan, mu.mtx:4",
        "mu.mtx, 1 1 1, 2 or 3 times as many rows",
        "q.mtx, 1 1, needs 4 elements",
        "lower.mtx, 0, each of the 1 bounds"
    })
    void aBadFileIsNamed(String file, String elements, String message) throws IOException {
        Path copy = copy();
        Files.writeString(copy.resolve(file), column(elements));
        Invocation run = Invocation.of("solve", copy);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void theOtherCommandsKnowContacts() {
        assertThat(Invocation.of("info", BLOCK).out()).contains("contacts in 2 dimensions: 2");
        assertThat(Invocation.of("solve", BLOCK, "--friction", "dry").err()).contains("coulomb", "convex");
        Path results = folder.resolve("study");
        Invocation study = Invocation.of(
                "study",
                BLOCK,
                "--friction",
                "convex",
                "--preconditioner",
                "jacobi,incomplete-cholesky",
                "--out",
                results);
        assertThat(study.exitCode()).isZero();
        assertThat(results.resolve("solves.csv")).content().contains("incomplete-cholesky");
        assertThat(Invocation.of("study", BLOCK, "--preconditioner", "jacobi", "--out", results)
                        .err())
                .contains("friction");
    }
}
