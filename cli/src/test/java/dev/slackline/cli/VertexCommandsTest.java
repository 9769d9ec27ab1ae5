package dev.slackline.cli;

import static dev.slackline.cli.Invocation.DISPATCH;
import static dev.slackline.cli.Invocation.MEMBRANE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.Slackline;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.io.ModelFiles;
import dev.slackline.problems.io.SolutionFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VertexCommandsTest {
    private static final String WORKSHOP = """
            Maximize
             profit: 30 chairs + 60 tables + 5 stools
            Subject To
             wood: 2 chairs + 5 tables + stools <= 200
             hours: 4 chairs + 2 tables <= 160
             space: tables <= 35
            End
            """;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void rangesArePrintedByName() throws IOException {
        Invocation run = Invocation.of("solve", file("w.lp", WORKSHOP), "--ranges");
        assertThat(run.out().replaceAll(" +", " "))
                .contains("chairs basic 25 0 30 24 80", "stools lower 0 -6.25 5 -inf 11.25")
                .contains("wood upper 200 11.25 200 80 220", "space basic 30 0");
    }

    @ParameterizedTest
    @CsvSource({"a.json, --vertex", "a.json, --ranges", "a.csv, --vertex", "a.csv, --ranges"})
    void aSavedVertexOpensWholeAndIsAStart(String name, String option) throws IOException {
        Path saved = folder.resolve(name);
        assertThat(Invocation.of("solve", DISPATCH, option, "--solution", saved).exitCode())
                .isZero();
        Problem problem = ModelFiles.read(Path.of(DISPATCH));
        Settings settings = Settings.builder()
                .vertex(true)
                .ranges(option.equals("--ranges"))
                .build();
        assertThat(SolutionFiles.read(saved, problem).point())
                .isEqualTo(Slackline.solve(problem, settings).solution());
        assertTakesNoStep(Invocation.of("solve", DISPATCH, "--vertex", "--start", saved, "--json"));
    }

    private static void assertTakesNoStep(Invocation run) {
        assertThat(run.json().get("vertex").getAsBoolean()).isTrue();
        assertThat(run.json().get("iterations").getAsInt()).isZero();
        assertThat(run.json().get("simplexSteps").getAsInt()).isZero();
    }

    @Test
    void aBasisFileIsWrittenInTheUsualLayoutAndReadsBack() throws IOException {
        Path basis = folder.resolve("w.bas");
        Invocation.of("solve", file("w.lp", WORKSHOP), "--write-basis", basis);
        assertThat(Files.readAllLines(basis))
                .containsExactly("NAME", " XU chairs    wood", " XU tables    hours", "ENDATA");
        Invocation.of("solve", DISPATCH, "--write-basis", basis);
        assertTakesNoStep(Invocation.of("solve", DISPATCH, "--read-basis", basis, "--json"));
    }

    @Test
    void theBasisOfAnotherSolverMayNameAMissingSideAndHaveValues() throws IOException {
        Path basis =
                file("w.bas", "* saved\r\nname w\r\n XL chairs hours 25.\r\n xl\ttables\twood\r\n LL stools\r\nENDATA");
        assertTakesNoStep(Invocation.of("solve", file("w.lp", WORKSHOP), "--read-basis", basis, "--json"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "XU sofas glue|ENDATA; :2: the model has no column 'sofas'",
                "XU chairs wood|UL chairs|ENDATA; :3: the column 'chairs' is given twice",
                "XU chairs|ENDATA; :2: expected a column and a row",
                "ROWS; :2: expected XU, XL, UL or LL",
                "XU chairs wood; no ENDATA"
            })
    void aFaultyBasisFileIsRefused(String lines, String cause) throws IOException {
        Path basis = file("w.bas", "NAME\n" + lines.replace('|', '\n'));
        Invocation.of("solve", file("w.lp", WORKSHOP), "--read-basis", basis).assertRefused(cause);
    }

    @Test
    void aRowThatHasBeenDroppedSinceIsAWarning() throws IOException {
        Path basis = file("w.bas", "NAME\n XU chairs hours\n XU tables wood\n XU stools glue\nENDATA");
        Invocation run = Invocation.of("solve", file("w.lp", WORKSHOP), "--read-basis", basis);
        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).contains("warning: ", ":4: the model has no row 'glue'");
    }

    @Test
    void anLcpHasNoVertexAndNoConflict() {
        Invocation.of("solve", MEMBRANE, "--vertex").assertRefused("only a linear program");
        Invocation.of("explain", MEMBRANE).assertRefused("only a program");
    }

    @Test
    void anInfeasibleSolvePointsToExplainWhichWritesTheConflict() throws IOException {
        Path model = file("w.lp", WORKSHOP.replace("End", " orders: chairs >= 50\nEnd"));
        assertThat(Invocation.of("solve", model).out()).contains("'orders'", "'hours'", "slackline explain");
        Path part = folder.resolve("conflict.mps");
        Invocation run = Invocation.of("explain", model, "--out", part);
        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.out().lines().skip(1).map(String::strip))
                .containsExactly(
                        "row hours: 4 chairs + 2 tables <= 160", "row orders: chairs >= 50", "bound tables >= 0");
        assertThat(((Program) ModelFiles.read(part)).rowNames()).containsExactly("hours", "orders");
        assertThat(Invocation.of("explain", part, "--json").json().get("bounds"))
                .hasToString("[{\"name\":\"tables\",\"lower\":0.0,\"upper\":null}]");
    }

    @Test
    void anUnboundedModelHasItsVariablesNamedAndASolvableOneNoConflict() throws IOException {
        Path open = file("open.lp", WORKSHOP.replace("+ stools", ""));
        assertThat(Invocation.of("solve", open).out()).contains("'stools'", "slackline explain");
        assertThat(Invocation.of("explain", open).out()).contains("unbounded", "stools rises by");
        Invocation solvable = Invocation.of("explain", DISPATCH, "--out", folder.resolve("none.mps"));
        assertThat(solvable.exitCode()).isZero();
        assertThat(solvable.err()).contains("was not written");
    }
}
