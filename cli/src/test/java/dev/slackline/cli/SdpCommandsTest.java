package dev.slackline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SdpCommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"answer.json", "answer.csv"})
    void anAnswerIsWrittenCheckedAndResumedFrom(String name) {
        Path model = folder.resolve("cut.dat-s");
        Path answer = folder.resolve(name);
        Invocation.of("generate", "max-cut", model, "--scale", 0.02);
        assertThat(Invocation.of("info", model).out()).contains("SDP with 20 variables", "dense blocks: 1");
        JsonObject line =
                Invocation.of("solve", "--json", model, "--solution", answer).json();
        assertThat(line.getAsJsonArray("dimacs")).hasSize(6);
        assertThat(Invocation.of("check", model, answer).out()).contains(": proved optimal");
        assertThat(Invocation.of("solve", "--json", model, "--start", answer)
                        .json()
                        .get("iterations")
                        .getAsInt())
                .isZero();
        Path other = folder.resolve("other.dat-s");
        Invocation.of("generate", "max-cut", other, "--scale", 0.02, "--seed", 2);
        assertThat(Invocation.of("check", other, answer).exitCode()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"-1, answer.json, infeasible", "-1, answer.csv, infeasible", "1, answer.json, unbounded"})
    void aCertificateIsWrittenAndChecked(int sign, String name, String status) throws IOException {
        String text = "1\n2\n2 -1\n-1\n0 1 1 2 1\n1 1 1 1 1\n1 1 2 2 " + sign + "\n1 2 1 1 1\n";
        Path model = Files.writeString(folder.resolve("model.dat-s"), text);
        Path answer = folder.resolve(name);
        assertThat(Invocation.of("solve", model, "--solution", answer).exitCode())
                .isEqualTo(3);
        assertThat(Invocation.of("check", model, answer).out()).contains(": proved " + status);
    }
}
