package dev.slackline.cli;

import static dev.slackline.cli.Invocation.DISPATCH;
import static dev.slackline.cli.Invocation.MEMBRANE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolutionFilesTest {
    private static final String MODEL = "min 2 x + 3 y\nst\nr: x + y >= 4\nend";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Invocation check(String solution) throws IOException {
        return Invocation.of("check", file("model.lp", MODEL), file("answer", solution.replace('~', '\n')));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sep=|~kind|name|value|dual~variable|x|4|0~variable|y|0|1~row|r|4|2",
                "{\"objective\": NaN, \"x\": [4, 0], \"y\": [2], \"z\": [0, 1], \"bound\": -Infinity}"
            })
    void otherProgramsHabitsDoNoHarm(String text) throws IOException {
        assertThat(check(text).exitCode()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"answer.json", "answer.csv", "answer.json.gz"})
    void anAnswerChecksAndServesAsAStart(String name) {
        for (String model : List.of(DISPATCH, MEMBRANE)) {
            Path answer = folder.resolve(name);
            assertThat(Invocation.of("solve", "--solution", answer, model).exitCode())
                    .isZero();
            assertThat(Invocation.of("check", "--json", model, answer)
                            .json()
                            .get("holds")
                            .getAsBoolean())
                    .isTrue();
            assertThat(Invocation.of("solve", "--json", "--start", answer, model)
                            .json()
                            .get("iterations")
                            .getAsInt())
                    .isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "x + y <= -1, infeasible, a.json",
        "x + y <= -1, infeasible, a.csv",
        "x - y <= 1, unbounded, a.json",
        "x - y <= 1, unbounded, a.csv"
    })
    void aCertificateHoldsForItsOwnModelOnly(String row, String claim, String name) throws IOException {
        Path model = file("model.lp", "max x + y\nst\nr: " + row + "\nend");
        Path answer = folder.resolve(name);
        assertThat(Invocation.of("solve", "--solution", answer, model).exitCode())
                .isEqualTo(3);
        assertThat(Invocation.of("check", model, answer).out()).contains(": proved " + claim);
        assertThat(Invocation.of("check", file("other.lp", MODEL), answer).exitCode())
                .isEqualTo(4);
    }

    /** These texts are format version 1, which every later release must still read. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"formatVersion\":1,\"status\":\"optimal\",\"objective\":8.0,\"x\":[4.0,0.0],\"y\":[2.0],\"z\":[0.0,1.0]}",
                "kind,name,value,dual~format,slackline-solution,1,~status,optimal,,~objective,,8,~variable,x,4,0~variable,y,0,1~row,r,4,2",
                "note,value,name,kind,dual~fine,4,x,variable~,0,y,variable,1~,4,r,row,2",
                "\uFEFFKind;Name;Value;Dual;\r~row;r;4;2\r~;;;\r~\"variable\";\"y\";0;1\r~variable; x ;4;\r~"
            })
    void readsVersionOneAlsoAsASpreadsheetSavesIt(String text) throws IOException {
        assertThat(check(text).out()).contains(": proved optimal");
        assertThat(check(text.replace('4', '5')).exitCode()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{\"x\": [4]} | the model needs 2",
                "{\"x\": [4, NaN]} | $.x[1]",
                "{~\"x\": [4, | answer:2: the JSON ends too early",
                "{\"formatVersion\": 2} | later Slackline",
                "{\"status\": \"infeasible\", \"x\": [0, 0]} | no 'ray'",
                "kind,name,value,dual~variable,x,4,0 | 'y' is missing",
                "kind,name,value,dual~variable,z,4,0 | answer:2: the model has no variable 'z'",
                "kind,name,value,dual~variable,x,4,0~variable,x,5,0 | answer:3: 'x' is given twice",
                "kind;name;value;dual~variable;x;1.234,5;0 | 1.234,5",
                "x = 4 | expected JSON"
            })
    void aBadSolutionFileIsRefused(String text, String cause) throws IOException {
        check(text).assertRefused(cause);
    }

    @Test
    void namesStayText() throws IOException {
        Path model = file("m.mps", "ROWS\n N c\n G @r\nCOLUMNS\n =1+1 c 1 @r 1\n a,\"b c 2 @r 1\nRHS\n @r 1\nENDATA");
        Path answer = folder.resolve("answer.csv");
        Invocation.of("solve", "--solution", answer, model);
        assertThat(answer).content().contains("variable,'=1+1,", "variable,\"a,\"\"b\",", "row,'@r,");
        assertThat(Invocation.of("check", model, answer).exitCode()).isZero();
    }
}
