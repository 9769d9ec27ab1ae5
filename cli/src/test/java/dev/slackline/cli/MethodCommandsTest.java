package dev.slackline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.Methods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MethodCommandsTest {
    @TempDir
    Path folder;

    @Test
    void everyMethodIsListedAndDocumented() throws IOException {
        String listing = Invocation.of("methods").out();
        String manual = Files.readString(Path.of("../docs/methods.md"));
        for (Method method : Methods.all()) {
            assertThat(listing).contains("\n" + method.id() + " ");
            assertThat(manual).contains("`" + method.id() + "`");
            Methods.parameters(method)
                    .keySet()
                    .forEach(name -> assertThat(manual).contains("`" + name + "`"));
            assertThat(Methods.withParameters(method, Methods.parameters(method)))
                    .isEqualTo(method);
        }
        assertThat(Invocation.of("methods", "kheirfam").out())
                .contains("sufficient", "infeasible", "theta=0", "Kheirfam, An improved");
    }

    @Test
    void reproducePrintsThePapersFigureBesideOurs() {
        assertThat(Invocation.of("reproduce", "fang-yu").out()).containsPattern("fang-yu, problem 1 +11 +87");
        Invocation.of("reproduce", "fermat").assertRefused("'fermat'", "kheirfam");
    }

    @Test
    void reproduceRunsTheNetlibRowsThatAFolderHolds() throws IOException {
        Invocation.of("reproduce", "--netlib", folder).assertRefused("none of the papers' Netlib files");
        Files.copy(Path.of("../examples/power-dispatch.mps"), folder.resolve("kb2.mps"));
        assertThat(Invocation.of("reproduce", "--netlib", folder, "gurtuna-netlib")
                        .out())
                .containsPattern("kb2, m = 4, beta = 0.99 +14 +\\d+")
                .doesNotContain("blend", "fails");
    }

    @ParameterizedTest
    @ValueSource(strings = {"answer.json", "answer.csv"})
    void aWeightedProblemGoesThroughFiles(String name) throws IOException {
        Path market = folder.resolve("market");
        Path answer = folder.resolve(name);
        assertThat(Invocation.of("generate", "fisher", market, "--scale", 0.001).exitCode())
                .isZero();
        assertThat(Invocation.of("info", market).out()).contains("Weighted LCP", "shape of a program");
        assertThat(Invocation.of("solve", "--solution", answer, market).exitCode())
                .isZero();
        assertThat(Invocation.of("check", market, answer).out()).contains(": proved optimal");
        Files.delete(market.resolve("R.mtx"));
        Invocation.of("solve", market).assertRefused("no R.mtx");
    }
}
