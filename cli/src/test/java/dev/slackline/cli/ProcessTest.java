package dev.slackline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.slackline.problems.io.ModelFiles;
import dev.slackline.testsets.Family;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. These run without the Vector API, as many hosts do. */
@Timeout(120)
class ProcessTest {
    @TempDir
    Path folder;

    private Process solve(String flags, Object... arguments) throws IOException {
        return solving(flags, arguments).start();
    }

    private ProcessBuilder solving(String flags, Object... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(flags.split(" ", -1)));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName(), "solve", "--json"));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command);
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
    void whatIsBeyondTheLimitsIsRefusedInASmallHeap() throws Exception {
        Path block = Files.writeString(folder.resolve("block.dat-s"), "1\n1\n40000\n1\n1 1 1 1 1\n");
        Path line = Files.writeString(folder.resolve("line.lp"), "x".repeat(20_000_000));
        Path words = Files.writeString(folder.resolve("words.mps"), "x ".repeat(3_000_000));
        Process process = solve("-Xmx64m", block, line, words);
        assertThat(text(process.getErrorStream()).lines()).hasSize(3).allMatch(error -> error.contains("the limit of"));
        assertThat(process.waitFor()).isEqualTo(2);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPipeMayCarryGzipAndFixedFormat() throws Exception {
        Process process = solve("-Xmx256m", "/dev/stdin");
        try (GZIPOutputStream pipe = new GZIPOutputStream(process.getOutputStream())) {
            pipe.write("ROWS\n N  c\nCOLUMNS\n    my x      c         2\nBOUNDS\n LO b         my x      3\nENDATA\n"
                    .getBytes(StandardCharsets.UTF_8));
        }
        assertThat(text(process.getInputStream())).contains("\"objective\":6.0");
    }

    @Test
    void javaBaseIsEnough() throws Exception {
        Path sdp = Path.of(Invocation.DISPATCH).resolveSibling("pentagon.dat-s");
        Process process =
                solve("--limit-modules=java.base", "--quiet", "--linear-solver", "dense", Invocation.DISPATCH, sdp);
        assertThat(text(process.getErrorStream())).isEmpty();
        assertThat(process.waitFor()).isZero();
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
        Process process = solve(
                "-Xmx256m --enable-native-access=ALL-UNNAMED",
                "--quiet",
                "--linear-solver",
                "dense",
                Invocation.DISPATCH,
                Invocation.MEMBRANE);
        assertThat(text(process.getInputStream())).contains("\"backend\":\"scalar+");
        assertThat(text(process.getErrorStream())).isEmpty();
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void noNativeCodeIsLoadedIfThatIsRuledOut() throws Exception {
        Path sdp = Path.of(Invocation.DISPATCH).resolveSibling("pentagon.dat-s");
        Process process = solve(
                "-Dslackline.native=false -Xlog:class+load",
                "--quiet",
                "--linear-solver",
                "dense",
                Invocation.DISPATCH,
                sdp);
        assertThat(text(process.getInputStream()))
                .contains("java-blocked", "F2jLAPACK")
                .doesNotContain("JNIBLAS", "JNILAPACK");
        assertThat(text(process.getErrorStream())).isEmpty();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aResultThatCannotBeWrittenIsAnError() throws Exception {
        Process process = solving("-Xmx256m", "--quiet", Invocation.DISPATCH)
                .redirectOutput(new File("/dev/full"))
                .start();
        assertThat(text(process.getErrorStream())).contains("cannot write to standard output");
        assertThat(process.waitFor()).isEqualTo(2);
    }
}
