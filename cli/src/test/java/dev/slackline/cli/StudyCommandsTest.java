package dev.slackline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.InnerRuleProvider;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.plugins.Arguments;
import dev.slackline.sparse.io.MatrixMarket;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandsTest {
    private static final String BANNER = "%%MatrixMarket matrix coordinate real general\n";

    @TempDir
    Path folder;

    private Path matrix(String entries) throws IOException {
        return Files.writeString(folder.resolve("a.mtx"), BANNER + "2 2 4\n" + entries.replace('~', '\n'));
    }

    private static List<CSVRecord> rows(Path file) throws IOException {
        return CSVParser.parse(
                        Files.readString(file),
                        CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();
    }

    @Test
    void aKilledStudyResumesAndHasEachRowOnce() throws IOException, InterruptedException {
        List<String> arguments = List.of(
                "study",
                "--family",
                "flow-grid3d:0.002,transport:scale=0.001:seed=2",
                "--preconditioner",
                "jacobi,ssor,basis",
                "--repeats",
                "8",
                "--out",
                folder.toString());
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command).start();
        try (BufferedReader log = process.errorReader(UTF_8)) {
            assertThat(log.lines()
                            .filter(line -> line.contains("optimal"))
                            .limit(20)
                            .count())
                    .isEqualTo(20);
            process.destroyForcibly().waitFor();
        }
        List<String> before = Files.readAllLines(folder.resolve("runs.csv"));
        assertThat(before).hasSizeBetween(21, 48);
        assertThat(Invocation.of(arguments.toArray()).out()).contains("2/2", "report.html");
        assertThat(Files.readAllLines(folder.resolve("runs.csv"))).containsSequence(before.subList(0, 21));
        List<CSVRecord> runs = rows(folder.resolve("runs.csv"));
        assertThat(runs.stream().map(row -> row.get("problem") + row.get("preconditioner") + row.get("repeat")))
                .hasSize(48)
                .doesNotHaveDuplicates();
        List<CSVRecord> solves = rows(folder.resolve("solves.csv"));
        assertThat(solves.stream().map(row -> row.get("run") + " " + row.get("solve")))
                .doesNotHaveDuplicates();
        assertThat(solves.stream()
                        .mapToInt(row -> Integer.parseInt(row.get("inner_iterations")))
                        .sum())
                .isEqualTo(runs.stream()
                        .mapToInt(row -> Integer.parseInt(row.get("krylov_iterations")))
                        .sum());
    }

    @Test
    void oneSolveHasATraceAndAPage() throws IOException {
        Path trace = folder.resolve("trace.csv");
        Path page = folder.resolve("page.html");
        JsonObject line = Invocation.of(
                        "solve",
                        "--json",
                        "--preconditioner",
                        "jacobi",
                        "--trace",
                        trace,
                        "--report",
                        page,
                        Invocation.MEMBRANE)
                .json();
        assertThat(rows(trace).stream()
                        .mapToInt(row -> Integer.parseInt(row.get("inner_iterations")))
                        .sum())
                .isEqualTo(line.get("krylovIterations").getAsInt());
        assertThat(rows(trace).get(0).get("java")).contains(Runtime.version().toString());
        assertThat(page).content().contains("\"name\":\"membrane\"", "echarts");
        Invocation.of("solve", "--trace", page, "--report", page, Invocation.MEMBRANE)
                .assertRefused("two outputs");
    }

    @ParameterizedTest
    @CsvSource({
        "1 1 2~1 2 1~2 1 1~2 2 2, pcg, 2, -1",
        "1 1 0~1 2 1~2 1 1~2 2 0, minres, 0, 3",
        "1 1 1~1 2 2~2 1 2~2 2 1, minres, -1, 2",
        "1 1 1~1 2 2~2 1 1~2 2 -1, gmres, 1, 1"
    })
    void linsolveFindsAMethodThatSuits(String entries, String krylov, double first, double second) throws IOException {
        Path b = folder.resolve("b.mtx");
        Path x = folder.resolve("x.mtx");
        MatrixMarket.write(new double[] {3, 0}, b);
        JsonObject line = Invocation.of("linsolve", "--json", matrix(entries), b, "--solution", x)
                .json();
        assertThat(line.get("krylov").getAsString()).isEqualTo(krylov);
        assertThat(MatrixMarket.readVector(x)).containsExactly(new double[] {first, second}, within(1e-7));
    }

    @Test
    void theSpectrumIsThatOfThePreconditionedMatrix() throws IOException {
        for (String krylov : List.of("pcg", "minres")) {
            JsonObject line = Invocation.of(
                            "linsolve",
                            "--json",
                            "--krylov",
                            krylov,
                            "--preconditioner",
                            "jacobi",
                            matrix("1 1 2~1 2 1~2 1 1~2 2 2"))
                    .json();
            assertThat(line.get("smallestEigenvalue").getAsDouble()).isCloseTo(0.5, within(1e-5));
            assertThat(line.get("largestEigenvalue").getAsDouble()).isCloseTo(1.5, within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1 1 1~1 2 2~2 1 1~2 2 1, minres, jacobi, needs a symmetric matrix",
        "1 1 1~1 2 2~2 1 2~2 2 -1, pcg, jacobi, diagonal is not positive",
        "1 1 1~1 2 2~2 1 2~2 2 -1, minres, incomplete-cholesky, needs a symmetric positive definite matrix",
        "1 1 -1~1 2 0~2 1 0~2 2 -1, minres, ilu0, positive definite preconditioner",
        "1 1 0~1 2 2~2 1 1~2 2 1, gmres, ssor, no zeros",
        "1 1 2~1 2 1~2 1 1~2 2 2, pcg, basis, A W A'"
    })
    void whatDoesNotSuitIsRefused(String entries, String krylov, String preconditioner, String reason)
            throws IOException {
        Invocation.of("linsolve", "--krylov", krylov, "--preconditioner", preconditioner, matrix(entries))
                .assertRefused(reason);
    }

    @Test
    void aSingularSystemIsNotCalledConverged() throws IOException {
        Path b = folder.resolve("b.mtx");
        MatrixMarket.write(new double[] {1, 0}, b);
        Invocation run = Invocation.of("linsolve", "--json", matrix("1 1 1~1 2 1~2 1 1~2 2 1"), b);
        assertThat(run.exitCode()).isEqualTo(4);
        assertThat(run.json().get("status").getAsString()).isNotEqualTo("converged");
    }

    @Test
    void aFolderGivesItsModelsAndMatrices() throws IOException {
        matrix("1 1 2~1 2 1~2 1 1~2 2 2");
        Files.copy(Path.of(Invocation.DISPATCH), folder.resolve("dispatch.mps"));
        Path out = folder.resolve("out");
        Invocation.of("study", folder, Invocation.MEMBRANE, "--inner-rule", "adaptive,gap", "--out", out);
        assertThat(rows(out.resolve("runs.csv")))
                .extracting(row -> row.get("problem") + " " + row.get("status"))
                .containsExactly(
                        "a converged", "dispatch optimal", "dispatch optimal", "membrane optimal", "membrane optimal");
        matrix("1 1 3~1 2 1~2 1 1~2 2 2");
        Invocation.of("study", folder, "--out", out).assertRefused("another problem a");
        Invocation.of("study", "--out", out).assertRefused("at least one problem");
    }

    @Test
    void aPluginJarAddsToTheListsForOneCommand() throws IOException {
        Path jar = folder.resolve("plugin.jar");
        writeJar(jar, Tight.class.getName());
        assertThat(Invocation.of("rules", "--plugin", jar).out()).contains("tight", "summable-pinv", "t=0.5");
        assertThat(Invocation.of("solve", "--plugin", jar, "--inner-rule", "tight", Invocation.DISPATCH)
                        .exitCode())
                .isZero();
        assertThat(Invocation.of("rules").out()).doesNotContain("tight ");
        assertThat(Invocation.of("preconditioners").out()).contains("plugged", "relaxation=1.2");
        Invocation.of("rules", "--plugin", writeJar(folder.resolve("bad.jar"), "no.Such"))
                .assertRefused("no.Such");
        Invocation.of("rules", "--plugin", Invocation.DISPATCH).assertRefused("adds nothing");
    }

    private static Path writeJar(Path jar, String service) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("META-INF/services/" + InnerRuleProvider.class.getName()));
            out.write(service.getBytes(UTF_8));
        }
        return jar;
    }

    /** A rule that a jar offers. */
    public static final class Tight implements InnerRuleProvider {
        @Override
        public String id() {
            return "tight";
        }

        @Override
        public InnerRule create(Arguments arguments) {
            return InnerRules.fixed(1e-12);
        }
    }
}
