package dev.slackline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An output never takes the place of an input, and one that fails says so. */
class OutputsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"--solution, q.mtx", "--report, M.mtx", "--trace, lower.mtx"})
    void aFolderModelIsNotOverwritten(String option, String name) throws IOException {
        Path model = folder.resolve("model");
        Invocation.of("convert", Invocation.MEMBRANE, model);
        String before = Files.readString(model.resolve("q.mtx"));
        Invocation.of("solve", model, option, model.resolve(name)).assertRefused("would change the model");
        assertThat(model.resolve("q.mtx")).hasContent(before);
        assertThat(Invocation.of("solve", model, option, model.resolve("answer.csv"))
                        .exitCode())
                .isZero();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsNamed() {
        Invocation run = Invocation.of("solve", Invocation.DISPATCH, "--solution", "/dev/full");
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("/dev/full: cannot write: ");
    }
}
