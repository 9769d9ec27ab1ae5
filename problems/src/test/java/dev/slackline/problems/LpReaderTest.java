package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LpReaderTest {
    private final List<String> warnings = new ArrayList<>();

    private Program relaxed(String text) throws IOException {
        return Texts.read(".lp", text + "~end", new ReadOptions(true, warnings::add));
    }

    @Test
    void agreesWithTheSameModelInMps() throws IOException {
        assertThat(Texts.everything(Texts.read(".lp", Texts.LP)))
                .isEqualTo(Texts.everything(Texts.read(".mps", Texts.MPS)));
    }

    @ParameterizedTest
    @CsvSource({
        "2x>=3, 2, 3, Infinity",
        "r: x - 1 => 2, 1, 3, Infinity",
        "r:~+x~+ 2.5e0 x~< -4, 3.5, -Infinity, -4",
        "r: 1.0D+01 x == 1 \\ a remark, 10, 1, 1",
        "r: -2 <= 3 * x + 1 <= 5, 3, -3, 4",
        "r: 5 >= - x >= -inf, -1, -Infinity, 5",
        "r: 7 <= x, 1, 7, Infinity",
        "r: >= 1, 0, 1, Infinity",
        "end: x <= 1e30, 1, -Infinity, Infinity"
    })
    void readsConstraintsAsPeopleWriteThem(String text, double entry, double lower, double upper) throws IOException {
        Program program = relaxed("min x~s.t.~" + text);
        assertThat(List.of(program.matrix().get(0, 0), program.rowLower(0), program.rowUpper(0)))
                .containsExactly(entry, lower, upper);
    }

    @ParameterizedTest
    @CsvSource({
        "bounds~x free, -Infinity, Infinity",
        "BOUNDS~-Infinity <= x <= 4, -Infinity, 4",
        "Bound~3 >= x~x >= 1, 1, 3",
        "Bounds~x = -2, -2, -2",
        "Binaries~x, 0, 1",
        "Generals~x~Semi-continuous~SOS, 0, Infinity"
    })
    void readsBounds(String text, double lower, double upper) throws IOException {
        Program program = relaxed("Maximize~obj: x~Subject To~" + text);
        assertThat(List.of(program.lower(0), program.upper(0))).containsExactly(lower, upper);
    }

    @Test
    void aQuadraticPartTakesItsSignAndItsDivisor() throws IOException {
        Program program = relaxed("max 4 + x[1,2] - [x[1,2]^2 + 6 x[1,2]*y]/2 - 1");
        assertThat(program.columnNames()).containsExactly("x[1,2]", "y");
        assertThat(program.quadratic()).isEqualTo(CsrMatrix.fromDense(new double[][] {{-1, -3}, {-3, 0}}));
        assertThat(program.constant()).isEqualTo(3);
    }

    @Test
    void aVariableMayBeNamedLikeAKeyword() throws IOException {
        Program program = relaxed("min 2d1 + bin + end~st~bin + end >= 1~bounds~end <= 4~bin free");
        assertThat(program.columnNames()).containsExactly("d1", "bin", "end");
        assertThat(program.upper(2)).isEqualTo(4);
    }

    @Test
    void namesMayHaveSemicolonsAndRowsMayBeginWithDigits() throws IOException {
        Program program = relaxed("min 2 x_;1; + 3 y;~st~0_need;: x_;1; + y; >= 4~ 2e3 : y; <= 3~7 x_;1; <= 21");
        assertThat(program.columnNames()).containsExactly("x_;1;", "y;");
        assertThat(program.rowNames()).startsWith("0_need;", "2e3");
        assertThat(program.matrix().get(2, 0)).isEqualTo(7);
    }

    @Test
    void theObjectiveMayBeMissing() throws IOException {
        Program program = Texts.read(".lp", "subject to~a + b = 5~end");
        assertThat(program.rowUpper(0)).isEqualTo(5);
        assertThat(program.cost(0)).isZero();
    }

    @Test
    void aRepeatedRowNameIsChangedWithAWarning() throws IOException {
        Program program = relaxed("min x~st~r_2: x >= 0~r: x >= 1~r: x <= 2~r: x <= 3");
        assertThat(program.rowNames()).containsExactly("r_2", "r", "r_3", "r_4");
        assertThat(program.rowUpper(2)).isEqualTo(2);
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("already a row named 'r'"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/* a plan */~max: 3 x;~x <= 4;", "// a plan~max: 3 x;", "max: 3x + 2y;~c: x + y <= 4;", "min: ;"
            })
    void theFormatOfLpSolveIsNamed(String text) {
        assertThatThrownBy(() -> Texts.read(".lp", text)).hasMessageContainingAll(".lp:1: ", "lp_solve");
    }

    @Test
    void warnsOfBoundsThatAreProbablyMistakes() throws IOException {
        assertThat(relaxed("min x~bounds~x <= -1~xx <= 3").lower(0)).isZero();
        assertThat(warnings).hasSize(2).anyMatch(w -> w.contains(":3: 'x'")).anyMatch(w -> w.contains(":4: 'xx'"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "r: x >= 1 | 3 | without End",
                "r: 2,5 x >= 1~end | 3 | comma",
                "r: 1.2.3 x >= 1~end | 3 | '1.2.3'",
                "r: 1e999 x >= 1~end | 3 | Infinity",
                "r: nan x >= 1~end | 3 | 'nan'",
                "r: x y >= 1~end | 3 | 'y'",
                "r: x >= 2 y~end | 3 | 'y'",
                "r: 1 <= x >= 2~end | 3 | one way",
                "r: x >= 1;~end | 3 | lp_solve",
                "r: [ x ^ 2 ] >= 1~end | 3 | not convex",
                "r: b = 1 -> x <= 1~end | 3 | indicator",
                "SOS~s: S1:: x:1~end | 3 | 'SOS'",
                "general~x~end | 4 | --relax",
                "end~x >= 1 | 4 | after End"
            })
    void namesTheLineAndTheCause(String rest, int line, String cause) {
        assertThatThrownBy(() -> Texts.read(".lp", "min x~subject to~" + rest))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(".lp:" + line + ": ", cause);
    }
}
