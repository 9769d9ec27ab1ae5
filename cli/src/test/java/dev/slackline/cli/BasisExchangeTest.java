package dev.slackline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bases go to Clp and come back, and come from HiGHS, with no step on either side. */
class BasisExchangeTest {
    /** Its optimum fills the first two items and has a free column that stays out of the basis. */
    private static final String LOAD = """
            Minimize
             cost: - 8 first - 6 SECOND - 3 third - fourth + 0 in + 0 out
            Subject To
             room: first + SECOND + third + fourth <= 9
             flow: first + in - out = 1
            Bounds
             first <= 2
             SECOND <= 4
             third <= 5
             fourth <= 7
             in free
             out free
            End
            """;

    @TempDir
    Path folder;

    private Path model(String name) throws IOException {
        Path lp = Files.writeString(folder.resolve("load.lp"), LOAD.replace("SECOND", name));
        Path mps = folder.resolve("load.mps");
        assertThat(Invocation.of("convert", lp, mps).exitCode()).isZero();
        return mps;
    }

    private static String clp(Object... arguments) throws IOException {
        Optional<Path> clp = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(bin -> Path.of(bin, "clp"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(clp.isPresent(), "Clp is not installed");
        List<String> command = Stream.concat(clp.stream(), Stream.of(arguments))
                .map(String::valueOf)
                .toList();
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    private static void assertTakesNoStep(Path model, Path basis) {
        Invocation run = Invocation.of("solve", model, "--read-basis", basis, "--json");
        assertThat(run.out()).contains("\"objective\":-49.0", "\"simplexSteps\":0", "\"iterations\":0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"second", "a_second_item_with_a_long_name"})
    void clpTakesOurs(String name) throws IOException {
        Path model = model(name);
        Path basis = folder.resolve("ours.bas");
        Invocation.of("solve", model, "--write-basis", basis);
        assertThat(Files.readString(basis)).contains(" UL first     _dummy_");
        assertThat(clp(model, "-presolve", "off", "-basisIn", basis, "-primalSimplex"))
                .contains("objective -49 - 0 iterations");
    }

    @ParameterizedTest
    @ValueSource(strings = {"second", "a_second_item_with_a_long_name"})
    void weTakeClps(String name) throws IOException {
        Path model = model(name);
        Path basis = folder.resolve("theirs.bas");
        clp(model, "-primalSimplex", "-basisOut", basis);
        assertTakesNoStep(model, basis);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NAME| UL first _dummy_ 2.| UL second _dummy_ 4.| XU third room 3.| XL in flow -1.| BS out _dummy_ 0.|ENDATA",
                "HiGHS v1|Valid|# Columns 6|2 2 1 0 1 3 |# Rows 2|2 0 ",
                "HiGHS_basis_file v2|Valid|# Columns 6|second 2|first 2|third 1|fourth 0|in 1|out 3|# Rows 2|room 2|flow 0"
            })
    void weTakeEachDialect(String lines) throws IOException {
        assertTakesNoStep(model("second"), Files.writeString(folder.resolve("b.bas"), lines.replace('|', '\n')));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "HiGHS v1|None; no basis to write",
                "HiGHS v7|Valid; only versions 1 and 2",
                "HiGHS v1|Valid|# Columns 2|1 1; has 2 columns and no names",
                "HiGHS v1|Valid|# Columns 6|2 2 1 0 1 9; from 0 to 4 but found '9'",
                "HiGHS_basis_file v2|Valid|# Columns 6|first 2; cut short"
            })
    void aFaultyFileOfHighsIsRefused(String lines, String cause) throws IOException {
        Path basis = Files.writeString(folder.resolve("b.bas"), lines.replace('|', '\n'));
        Invocation.of("solve", model("second"), "--read-basis", basis).assertRefused(cause);
    }
}
