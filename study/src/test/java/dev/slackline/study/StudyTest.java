package dev.slackline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.slackline.Slackline;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.KrylovResult;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.problems.Problem;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.io.MatrixMarket;
import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import dev.slackline.study.results.StudyListener;
import dev.slackline.study.results.StudyResults;
import dev.slackline.testsets.Family;
import dev.slackline.testsets.Planted;
import dev.slackline.testsets.Semidefinite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
    private static final Problem FLOW = Family.FLOW_GRID3D.generate(0.002, 1);

    @TempDir
    Path folder;

    private static Study.Builder ofFlow(String... preconditioners) {
        return Study.builder()
                .problem("flow", FLOW)
                .preconditioners(preconditioners)
                .warmUps(0);
    }

    private List<CSVRecord> rows(String name) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        return CSVParser.parse(Files.readString(folder.resolve(name)), format).getRecords();
    }

    private static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @Test
    void everyRunAgreesWithAPlainSolveAndWithItsNewtonSolves() throws IOException {
        StudyResults results = ofFlow("jacobi", "ssor:1.5", "direct")
                .innerRules("default", "fixed:1e-9")
                .warmUps(1)
                .repeats(2)
                .build()
                .run(folder);
        assertThat(results.runs()).hasSize(12);
        assertThat(results.standings()).hasSize(6).allMatch(standing -> standing.solved() == 1);
        assertThat(results.standings().get(0).timeRatio()).isEqualTo(1);
        Run run = results.runs().get(8);
        assertThat(run.setup())
                .isEqualTo(new Setup("predictor-corrector", "auto", "ssor:relaxation=1.5", "fixed:1e-9"));
        Result plain = Slackline.solve(
                FLOW,
                Settings.builder()
                        .preconditioner(Preconditioners.parse("ssor:1.5"))
                        .innerRule(InnerRules.fixed(1e-9))
                        .build());
        assertThat(run.measurement().objective()).isEqualTo(plain.objective());
        List<CSVRecord> solves = rows("solves.csv").stream()
                .filter(row -> number(row, "run") == run.number())
                .toList();
        assertThat(solves.stream()
                        .mapToDouble(row -> number(row, "inner_iterations"))
                        .sum())
                .isEqualTo((double) plain.statistics().krylovIterations());
        assertThat(number(solves.get(solves.size() - 1), "iteration"))
                .isEqualTo(plain.statistics().iterations());
        assertThat(solves)
                .filteredOn(row -> number(row, "inner_iterations") > 2)
                .isNotEmpty()
                .allSatisfy(row -> {
                    assertThat(number(row, "residual_reached") <= number(row, "residual_asked"))
                            .isEqualTo(row.get("accepted").equals("true"));
                    assertThat(number(row, "apply_seconds")).isPositive().isLessThan(number(row, "solve_seconds"));
                    assertThat(number(row, "smallest_eigenvalue")).isLessThan(number(row, "largest_eigenvalue"));
                    assertThat(number(row, "preconditioner_nonzeros")).isPositive();
                });
    }

    @Test
    void aFailureOfAnyKindIsARowAndTheStudyGoesOn() throws IOException {
        Path broken = Files.writeString(folder.resolve("broken.mps"), "ROWS\n X what\n");
        StudyResults results = ofFlow("low-rank")
                .problems(broken)
                .preconditioner(PreconditionerProvider.of("buggy", matrix -> {
                    throw new StackOverflowError("two\nlines");
                }))
                .preconditioners("jacobi")
                .repeats(2)
                .build()
                .run(folder);
        assertThat(results.runs())
                .extracting(run -> run.measurement().status())
                .containsExactly("refused", "error", "optimal", "optimal", "error", "error", "error");
        assertThat(results.runs().get(1).measurement().message()).contains("StackOverflowError: two lines");
        assertThat(results.runs().get(6).measurement().message()).contains("broken.mps:2");
        Settings hurried = Settings.builder().timeLimit(Duration.ZERO).build();
        assertThat(ofFlow().settings(hurried)
                        .build()
                        .run(folder.resolve("hurried"))
                        .runs())
                .singleElement()
                .matches(run -> run.measurement().status().equals("time-limit"));
    }

    @Test
    void aRunThatFailsWhileBeingTimedIsARowAndNoTiming() throws IOException {
        List<Run> finished = new ArrayList<>();
        StudyListener recorder = new StudyListener() {
            @Override
            public void finished(Run run) {
                finished.add(run);
            }
        };
        PreconditionerProvider worksOnce = PreconditionerProvider.of("works-once", matrix -> {
            if (!finished.isEmpty()) {
                throw new IllegalStateException("stale state");
            }
            return Preconditioners.JACOBI.create(matrix);
        });
        StudyResults results = ofFlow().preconditioner(worksOnce).build().run(folder, recorder);
        assertThat(results.runs()).extracting(run -> run.measurement().status()).containsExactly("optimal", "error");
        assertThat(rows("timings.csv")).isEmpty();
    }

    @Test
    void aCutAtAnyByteOfTheLastRunLosesOnlyThatRun() throws IOException {
        Study study = Study.builder()
                .problem("a \"b\", c", Semidefinite.maxCut(3, 2, 1))
                .repeats(2)
                .warmUps(0)
                .build();
        Run first = study.run(folder).runs().get(0);
        String whole = Files.readString(folder.resolve("runs.csv"));
        int solves = rows("solves.csv").size();
        for (int cut = whole.length() - 1; cut > whole.lastIndexOf("\n2,"); cut -= cut > whole.length() - 9 ? 1 : 13) {
            Files.writeString(folder.resolve("runs.csv"), whole.substring(0, cut));
            Files.writeString(folder.resolve("solves.csv"), "3,\"a ", StandardOpenOption.APPEND);
            assertThat(study.run(folder).runs()).hasSize(2).first().isEqualTo(first);
            assertThat(rows("runs.csv")).extracting(row -> row.get("repeat")).containsExactly("1", "2");
            assertThat(rows("solves.csv")).hasSize(solves);
        }
    }

    @Test
    void aStudyIsExtendedAfterASpreadsheetHasSavedItButNeverMixedWithAnother() throws IOException {
        Run first = ofFlow("jacobi").build().run(folder).runs().get(0);
        Path runs = folder.resolve("runs.csv");
        Files.writeString(
                runs, Files.readString(runs).replace(',', ';').replace("\n", "\r\n"), StandardCharsets.UTF_16);
        assertThat(ofFlow("jacobi", "basis").build().run(folder).runs())
                .hasSize(2)
                .first()
                .isEqualTo(first);
        assertThatThrownBy(() -> ofFlow().settings(
                                Settings.builder().tolerance(1e-3).build())
                        .build()
                        .run(folder))
                .hasMessageContaining("another tolerance");
        String annotated = Files.readString(runs).replaceFirst("\n", ",notes\n");
        Files.writeString(runs, annotated);
        assertThatThrownBy(() -> ofFlow().build().run(folder)).hasMessageContainingAll("runs.csv:1", "'notes'");
        assertThat(runs).hasContent(annotated);
    }

    @Test
    void aStoppedStudyKeepsItsRunsAndHoldsItsFolderMeanwhile() throws IOException {
        Study study = ofFlow("jacobi", "basis").build();
        List<Run> heard = new ArrayList<>();
        StudyResults stopped = study.run(folder, new StudyListener() {
            @Override
            public void finished(Run run) {
                heard.add(run);
                assertThatThrownBy(() -> study.run(folder)).hasMessageContaining("another study is running");
            }

            @Override
            public boolean shouldStop() {
                return !heard.isEmpty();
            }
        });
        assertThat(stopped.complete()).isFalse();
        assertThat(stopped.runs()).isEqualTo(heard).hasSize(1);
    }

    @Test
    void namesStayTextInThePageAndInTheTables() throws IOException {
        String name = "=1+1</script><img src=x> /* include page.css */";
        Study study = Study.builder().problem(name, FLOW).warmUps(0).build();
        assertThat(Files.readString(study.run(folder).report()))
                .contains("\\u003c/script\\u003e\\u003cimg src\\u003dx\\u003e /* include page.css */")
                .doesNotContain("<img src=x>");
        for (String table : List.of("runs.csv", "solves.csv", "problems.csv")) {
            assertThat(rows(table)).extracting(row -> row.get("problem")).containsOnly("'" + name);
        }
        assertThat(study.run(folder).runs()).extracting(Run::problem).containsExactly(name);
    }

    @Test
    void aReplayGivesEveryoneTheSystemsThatItExports() throws IOException {
        Path export = folder.resolve("systems");
        StudyResults results = ofFlow("jacobi", "approximate-cholesky")
                .problem("../qp", Planted.quadratic(8, 12, 4, 1).problem())
                .problem(Family.OBSTACLE2D, 0.0004, 1)
                .export(export)
                .build()
                .run(folder);
        assertThat(results.runs()).hasSize(6).allMatch(run -> run.measurement().iterations() > 1);
        Function<Integer, List<String>> systemsOfRun = run -> uncheckedRows("solves.csv").stream()
                .filter(row -> number(row, "run") == run)
                .map(row -> row.get("mu") + String.format(Locale.ROOT, " %.9e", number(row, "residual_asked")))
                .toList();
        assertThat(systemsOfRun.apply(1)).hasSizeGreaterThan(10).isEqualTo(systemsOfRun.apply(2));
        try (Stream<Path> problems = Files.list(export)) {
            assertThat(problems).hasSize(3);
        }
        String reference = "systems/flow/predictor-corrector_default/";
        CSVRecord system = rows(reference + "systems.csv").get(5);
        CsrMatrix k = MatrixMarket.readMatrix(folder.resolve(reference + system.get("matrix")));
        double[] b = MatrixMarket.readVector(folder.resolve(reference + system.get("right_hand_side")));
        double[] diagonal = k.diagonal();
        KrylovResult again = new ConjugateGradients(b.length)
                .solve(
                        k,
                        (r, z) -> Arrays.setAll(z, i -> r[i] / diagonal[i]),
                        b,
                        new double[b.length],
                        StoppingTest.absolute(number(system, "residual_asked")),
                        1000);
        assertThat((double) again.iterations())
                .isEqualTo(number(rows("solves.csv").get(5), "inner_iterations"));
    }

    private List<CSVRecord> uncheckedRows(String name) {
        return assertDoesNotThrow(() -> rows(name));
    }
}
