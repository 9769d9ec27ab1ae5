package dev.slackline.cli;

import static dev.slackline.cli.Invocation.DISPATCH;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelCommandsTest {
    @TempDir
    Path folder;

    @Test
    void aConvertedModelHasTheSameOptimum() {
        Path lp = folder.resolve("model.lp.gz");
        assertThat(Invocation.of("convert", DISPATCH, lp).exitCode()).isZero();
        assertThat(Invocation.of("solve", "--json", lp).json().get("objective"))
                .isEqualTo(Invocation.of("solve", "--json", DISPATCH).json().get("objective"));
        Invocation.of("convert", lp, lp).assertRefused("the model itself");
    }

    @ParameterizedTest
    @CsvSource({"transport, model.mps, A is a network", "convection2d, model, M is unsymmetric"})
    void aGeneratedProblemShowsItsStructureAndIsSolved(String family, String name, String structure) {
        Path model = folder.resolve(name);
        assertThat(Invocation.of("generate", family, model, "--scale", 0.001).exitCode())
                .isZero();
        assertThat(Invocation.of("info", model).out()).contains(structure);
        assertThat(Invocation.of("solve", model).exitCode()).isZero();
    }

    @Test
    void infoWarnsOfWhatWillCauseTrouble() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.lp"), "min - [ x ^ 2 ] / 2\nst\n1e-6 x + 1e6 y >= 1\nbounds\ny <= -1\nend");
        JsonObject info = Invocation.of("info", "--json", model).json();
        assertThat(info.get("kind").getAsString()).isEqualTo("QP");
        assertThat(info.get("ranges").toString())
                .contains("{\"part\":\"matrix\",\"smallest\":1.0E-6,\"largest\":1000000.0}");
        assertThat(info.get("warnings").toString())
                .contains("negative upper", "orders of magnitude", "bounds cross", "not convex");
    }

    @Test
    void generateNamesItsFamilies() {
        Invocation.of("generate", "maze", folder.resolve("a.mps")).assertRefused("'maze'", "set-cover");
        Invocation.of("generate", "contact", folder.resolve("a"), "--scale", 0).assertRefused("scale");
    }
}
