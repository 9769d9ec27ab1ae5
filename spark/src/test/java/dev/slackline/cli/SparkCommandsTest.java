package dev.slackline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SparkCommandsTest {
    private static final String MODEL = "../examples/power-dispatch.mps";

    @TempDir
    Path folder;

    private record Outcome(int code, String out, String err) {
        JsonObject json() {
            return JsonParser.parseString(out).getAsJsonObject();
        }
    }

    private static Outcome run(boolean onSpark, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);
        int code = onSpark ? SparkMain.run(terminal, arguments) : Main.run(terminal, arguments);
        return new Outcome(code, out.toString(), err.toString());
    }

    private String in(String name) {
        return folder.resolve(name).toString();
    }

    @Test
    void aFileGivesTheKeysAndTheSolutionOfOneMachine() {
        JsonObject local = run(false, "solve", "--json", MODEL).json();
        Outcome outcome = run(true, "solve", "--json", "--solution", in("answer.csv"), MODEL);
        assertThat(outcome.code).isZero();
        assertThat(outcome.err).contains("iter  primal objective");
        assertThat(outcome.json().keySet()).containsAll(local.keySet()).contains("partitions", "sparkJobs");
        assertThat(outcome.json().get("objective").getAsDouble())
                .isCloseTo(local.get("objective").getAsDouble(), withinPercentage(1e-5));
        assertThat(run(false, "check", MODEL, in("answer.csv")).code).isZero();
    }

    @Test
    void parquetGoesInAndOutAndNothingIsOverwritten() throws IOException {
        Path model = Files.writeString(
                folder.resolve("model.lp"), "max\n obj: 3 x + 2 y + 10\nst\n r: x + y <= 4\nbounds\n x <= 1\nend\n");
        assertThat(run(true, "convert", model.toString(), in("model")).code).isZero();
        Outcome solved = run(true, "solve", "--json", "--solution", in("answer"), in("model"));
        assertThat(solved.json().get("objective").getAsDouble()).isCloseTo(19, within(1e-6));

        try (SparkOptions options = new SparkOptions()) {
            DataFrameReader reader = options.session().read();
            assertThat(reader.parquet(in("answer/rows")).first().<Double>getAs("dual"))
                    .isCloseTo(2, within(1e-6));
            assertThat(reader.parquet(in("answer/columns"))
                            .where("name = 'y'")
                            .first()
                            .<Double>getAs("value"))
                    .isCloseTo(3, within(1e-6));
            assertThat(reader.parquet(in("answer/summary"))
                            .where("status = 'optimal' and version = 1")
                            .count())
                    .isOne();
        }
        Outcome again = run(true, "solve", "--solution", in("answer"), in("model"));
        assertThat(again.code).isEqualTo(2);
        assertThat(again.err).contains("no empty folder").doesNotContain("iter");
    }

    @Test
    void badInputIsOneLineAndExitCodeTwo() throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("broken/columns")).resolve("part.parquet"), "no Parquet");
        for (List<String> arguments : List.of(
                List.of("solve", in("missing.mps")),
                List.of("solve", in("broken")),
                List.of("solve", "../examples/membrane"),
                List.of("solve", "--vertex", MODEL),
                List.of("solve", "--master", "nowhere", MODEL))) {
            Outcome outcome = run(true, arguments.toArray(String[]::new));
            assertThat(outcome.code).as(outcome.err).isEqualTo(2);
            assertThat(outcome.err).hasLineCount(1);
        }
    }

    @Test
    void theCommandsOfTheManualSucceed() throws IOException {
        List<String> commands = Files.readAllLines(Path.of("../docs/spark.md")).stream()
                .filter(line -> line.startsWith("    ./slackline-spark "))
                .toList();
        assertThat(commands).isNotEmpty();
        for (String command : commands) {
            String small = command.strip().replaceAll("--columns \\d+", "--columns 5000");
            String[] arguments = Stream.of(small.split(" "))
                    .skip(1)
                    .map(word -> word.startsWith("examples/")
                            ? "../" + word
                            : word.matches("dispatch|answer|wide") ? in(word) : word)
                    .toArray(String[]::new);
            assertThat(run(true, arguments).code).as(command).isZero();
        }
    }

    @Test
    @Timeout(120)
    @DisabledOnOs(OS.WINDOWS)
    void aSignalEndsTheSolveWithItsBestPoint() throws IOException, InterruptedException {
        assertThat(run(true, "generate", "--rows", "50", "--columns", "5000", in("model.mps")).code)
                .isZero();
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@src/main/launcher/jvm.options",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SparkMain.class.getName(),
                        "solve",
                        "--json",
                        "--preconditioner",
                        "jacobi",
                        "--solution",
                        in("answer.json"),
                        in("model.mps"))
                .start();
        assertThat(process.errorReader().lines().anyMatch(line -> line.startsWith("   1 ")))
                .isTrue();
        process.toHandle().destroy();

        assertThat(process.inputReader().readLine()).contains("\"status\":\"cancelled\"");
        assertThat(process.waitFor()).isEqualTo(4);
        assertThat(JsonParser.parseString(Files.readString(folder.resolve("answer.json")))
                        .getAsJsonObject()
                        .getAsJsonArray("x"))
                .hasSize(5000);
    }
}
