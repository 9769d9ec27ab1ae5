package dev.slackline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.slackline.problems.io.ModelFiles;
import dev.slackline.testsets.Family;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. These run without the Vector API, as many hosts do. */
@Timeout(120)
class ProcessTest {
    @TempDir
    Path folder;

    private Process solve(String heap, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), heap));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName(), "solve", "--json"));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command).start();
    }

    private static String text(InputStream stream) throws IOException {
        return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    }

    private Path slowModel() throws IOException {
        Path model = folder.resolve("model.mps");
        ModelFiles.write(Family.FLOW_RANDOM.generate(0.1, 1), model);
        return model;
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalEndsTheSolveWithItsBestPoint() throws Exception {
        Path answer = folder.resolve("answer.json");
        Process process = solve("-Xmx1g", "--preconditioner", "none", "--solution", answer, slowModel());
        assertThat(process.errorReader().lines().anyMatch(line -> line.startsWith("   1 ")))
                .isTrue();
        process.toHandle().destroy();
        assertThat(text(process.getInputStream())).contains("\"status\":\"cancelled\"");
        assertThat(process.waitFor()).isEqualTo(4);
        assertThat(JsonParser.parseString(Files.readString(answer))
                        .getAsJsonObject()
                        .getAsJsonArray("x"))
                .hasSize(80_000);
    }

    @Test
    void aSmallHeapGivesAStatusAndAdvice() throws Exception {
        Process process = solve("-Xmx64m", "--quiet", "--linear-solver", "dense", slowModel());
        assertThat(text(process.getInputStream())).contains("\"status\":\"out-of-memory\"");
        assertThat(text(process.getErrorStream())).contains("JAVA_OPTS=-Xmx").doesNotContain("\tat ");
        assertThat(process.waitFor()).isEqualTo(4);
    }

    @Test
    void scalarKernelsAndAnyDenseBackendSolveInSilence() throws Exception {
        Process process =
                solve("-Xmx256m", "--quiet", "--linear-solver", "dense", Invocation.DISPATCH, Invocation.MEMBRANE);
        assertThat(text(process.getInputStream())).contains("\"backend\":\"scalar+");
        assertThat(text(process.getErrorStream())).isEmpty();
        assertThat(process.waitFor()).isZero();
    }
}
