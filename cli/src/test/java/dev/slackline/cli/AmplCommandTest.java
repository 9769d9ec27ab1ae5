package dev.slackline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AmplCommandTest {
    /** Maximise 3 x + 2 y with x + y &le; 4, x &le; 3 and both at least 0. */
    private static final String PROGRAM = """
            g3 1 1 0
             2 1 1 0 0
             0 0
             0 0
             0 0 0
             0 0 0 1
             0 0 0 0 0
             2 2
             0 0
             0 0 0 0 0
            C0
            n0
            O0 1
            n0
            r
            1 4
            b
            0 0 3
            2 0
            k1
            1
            J0 2
            0 1
            1 1
            G0 2
            0 3
            1 2
            """;

    @TempDir
    Path folder;

    private Path stub(String text) throws IOException {
        Files.writeString(folder.resolve("model.nl"), text);
        return folder.resolve("model");
    }

    /** The lines from the options on. */
    private List<String> answer() throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("model.sol"));
        return lines.subList(lines.indexOf("Options") + 1, lines.size());
    }

    @Test
    void aProgramGetsItsValuesAndDuals() throws IOException {
        Invocation run = Invocation.of(stub(PROGRAM), "-AMPL", "vertex=1", "time_limit", "10", "solver=pathampl");

        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).contains("warning: the option 'solver' is unknown");
        assertThat(answer()).containsExactly("3", "1", "1", "0", "1", "1", "2", "2", "2", "3", "1", "objno 0 0");
    }

    @Test
    void anyStatusThatIsWrittenEndsWithExitCodeZero() throws IOException {
        assertThat(Invocation.of(stub(PROGRAM.replace("1 4\n", "1 -4\n")) + ".nl", "-AMPL")
                        .exitCode())
                .isZero();
        assertThat(answer()).endsWith("objno 0 200");
        assertThat(Invocation.of(stub(PROGRAM.replace("1 4\n", "2 4\n")), "-AMPL")
                        .exitCode())
                .isZero();
        assertThat(answer()).endsWith("objno 0 300");
    }

    @Test
    void theLineOverrulesTheVariable() throws IOException {
        Path stub = stub(Files.readString(Path.of("../examples/traffic.nl")));
        Terminal terminal =
                new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(new StringWriter()), false);
        String variable = "max_iterations = 1 quiet solution=\"" + folder.resolve("an answer.json") + "\"";

        assertThat(AmplCommand.run(terminal, variable, stub.toString(), "-AMPL"))
                .isZero();
        assertThat(answer()).endsWith("objno 0 400");
        assertThat(AmplCommand.run(terminal, variable, stub.toString(), "-AMPL", "max_iterations=100"))
                .isZero();
        assertThat(answer()).endsWith("objno 0 0").anyMatch(line -> line.startsWith("58.1"));
        assertThat(Invocation.of("check", stub + ".nl", folder.resolve("an answer.json"))
                        .exitCode())
                .isZero();
    }

    @Test
    void badInputWritesNoAnswer() throws IOException {
        Invocation.of(stub(PROGRAM), "-AMPL", "tolerance=tiny").assertRefused("tiny");
        Invocation.of(stub(PROGRAM), "-AMPL", "relax=perhaps").assertRefused("perhaps");
        Invocation.of(stub(PROGRAM.substring(0, PROGRAM.indexOf("G0"))), "-AMPL")
                .assertRefused("model.nl:", "0 of the 2 terms");
        Invocation.of(folder.resolve("other"), "-AMPL").assertRefused("other.nl");
        assertThat(folder.resolve("model.sol")).doesNotExist();
    }

    @Test
    void theOtherCommandsTakeANonlinearModel() {
        String model = "../examples/traffic.nl";

        assertThat(Invocation.of("-v").out())
                .startsWith("slackline ")
                .isEqualTo(Invocation.of("--version").out());
        assertThat(Invocation.of("info", "--json", model).json().get("kind").getAsString())
                .isEqualTo("MCP");
        assertThat(Invocation.of("study", model, "--preconditioner", "ilut", "--out", folder.resolve("study"))
                        .exitCode())
                .isZero();
        Invocation.of("convert", model, folder.resolve("model.mps")).assertRefused("nonlinear");
    }
}
