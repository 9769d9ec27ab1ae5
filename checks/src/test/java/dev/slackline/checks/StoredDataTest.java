package dev.slackline.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.ipm.Settings;
import dev.slackline.study.Study;
import dev.slackline.study.results.StudyResults;
import dev.slackline.testsets.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that earlier releases wrote. They are never regenerated: a new format gets a new folder beside them. */
class StoredDataTest {
    private static final Path STORED = Path.of("src/test/resources/format-1");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "model.lp, program.json",
        "model.mps, program.csv",
        "lcp, lcp.json",
        "lcp, lcp.csv",
        "model.dat-s, sdp.json",
        "model.dat-s, sdp.csv"
    })
    void aSavedSolutionStillSolvesItsSavedModel(String model, String solution)
            throws IOException, InterruptedException {
        Process check = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "dev.slackline.cli.Main",
                        "check",
                        STORED.resolve(model).toString(),
                        STORED.resolve(solution).toString())
                .redirectErrorStream(true)
                .start();
        assertThat(check.getInputStream()).asString(UTF_8).contains(": proved optimal");
        assertThat(check.waitFor()).isZero();
    }

    @Test
    void aSavedStudyOpensWhole() throws IOException {
        List<Path> tables;
        try (Stream<Path> files = Files.list(STORED.resolve("study"))) {
            tables = files.toList();
        }
        for (Path table : tables) {
            Files.copy(table, folder.resolve(table.getFileName()));
        }
        StudyResults results = Study.builder()
                .problem(Family.TRANSPORT, 1e-5, 1)
                .preconditioners("jacobi")
                .settings(Settings.builder().threads(1).build())
                .build()
                .run(folder);
        assertThat(results.runs()).hasSize(1);
        assertThat(tables)
                .hasSize(5)
                .allSatisfy(table -> assertThat(Files.readAllLines(folder.resolve(table.getFileName())))
                        .hasSameSizeAs(Files.readAllLines(table)));
        assertThat(Files.readString(STORED.resolve("study/runs.csv")))
                .contains(
                        results.runs().get(0).platform().java(),
                        "," + results.runs().get(0).measurement().krylovIterations() + ",");
    }

    @Test
    void aSavedStudyGivesItsReportWithoutARun() throws IOException {
        StudyResults results = Study.report(List.of(STORED.resolve("study")), folder);
        assertThat(results.runs())
                .singleElement()
                .matches(run -> run.measurement().krylovIterations() == 47);
        assertThat(results.report()).content().contains("7.465037732441316");
    }
}
