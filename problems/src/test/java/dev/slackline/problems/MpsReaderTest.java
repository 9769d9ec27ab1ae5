package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.InputException;
import dev.slackline.sparse.internal.Vectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MpsReaderTest {
    private static final String HEAD = "ROWS~ N c~ L r~COLUMNS~ x c 1 r 1~";

    private final List<String> warnings = new ArrayList<>();

    private Program relaxed(String text) throws IOException {
        return Texts.read(".mps", text + "~ENDATA", new ReadOptions(true, warnings::add));
    }

    @ParameterizedTest
    @CsvSource({"L, 3, 2, 5", "L, -3, 2, 5", "G, 3, 5, 8", "G, -3, 5, 8", "E, 3, 5, 8", "E, -3, 2, 5", "E, 0, 5, 5"})
    void aRangeFollowsTheRowTypeAndItsSign(String type, int range, double lower, double upper) throws IOException {
        Program program = relaxed(HEAD.replace("L r", type + " r") + "RHS~ r 5~RANGES~ r " + range);
        assertThat(List.of(program.rowLower(0), program.rowUpper(0))).containsExactly(lower, upper);
    }

    @ParameterizedTest
    @CsvSource({
        "UP b x 4, 0, 4",
        "up x 4, 0, 4",
        "LO b x -1e20, -Infinity, Infinity",
        "UP b x 1e30, 0, Infinity",
        "FX b x 2, 2, 2",
        "FR b x, -Infinity, Infinity",
        "MI x~ UP x 3, -Infinity, 3",
        "UP b x -2~ LO b x -5, -5, -2",
        "BV b x, 0, 1",
        "LI b x 2~ UI b x 6, 2, 6"
    })
    void readsEveryBoundType(String lines, double lower, double upper) throws IOException {
        Program program = relaxed(HEAD + "BOUNDS~ " + lines);
        assertThat(List.of(program.lower(0), program.upper(0))).containsExactly(lower, upper);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLoneNegativeUpperBoundFreesTheLowerOneWithAWarning() throws IOException {
        assertThat(relaxed(HEAD + "BOUNDS~ UP b x -2").lower(0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(warnings).singleElement().asString().contains(":7: 'x'");
    }

    @Test
    void theFirstFreeRowIsTheObjectiveAndItsRightHandSideTheNegatedConstant() throws IOException {
        Program program = relaxed("ROWS~ N c~ N d~ L r~COLUMNS~ x d 7 c 2~RHS~ b c 5 d 9");
        assertThat(program.rowNames()).containsExactly("r");
        assertThat(List.of(program.cost(0), program.constant())).containsExactly(2.0, -5.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"OBJSENSE MAX~", "OBJSENSE~    MAXIMIZE~", "objsense~max~"})
    void readsTheSenseInEitherPlace(String sense) throws IOException {
        assertThat(relaxed("NAME a~" + sense + HEAD).sense()).isEqualTo(Sense.MAXIMIZE);
    }

    @Test
    void namesMayHoldSpacesInFixedFormat() throws IOException {
        Program program = relaxed("ROWS~ N  c~ L  my row~COLUMNS~    my col    my row    2.5");
        assertThat(program.columnNames()).containsExactly("my col");
        assertThat(program.matrix().get(0, 0)).isEqualTo(2.5);
    }

    @Test
    void aRelaxedIntegerWithNoBoundIsBinary() throws IOException {
        Program program = relaxed(HEAD + " m 'MARKER' 'INTORG'~ y r 1~ z r 1~ m 'MARKER' 'INTEND'~BOUNDS~ LO b z 2");
        assertThat(Vectors.of(3, program::upper))
                .containsExactly(Double.POSITIVE_INFINITY, 1, Double.POSITIVE_INFINITY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"QUADOBJ~ x y 1~ x x 4", "QSECTION c~ x x 4~ y x 1", "QMATRIX~ x x 4~ y x 1~ x y 1"})
    void allQuadraticSectionsGiveTheSameMatrix(String section) throws IOException {
        assertThat(relaxed(HEAD + " y r 1~" + section).quadratic()).isEqualTo(CsrMatrix.fromDense(new double[][] {
            {4, 1}, {1, 0}
        }));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                " y s 1~ENDATA | 6 | 's' is not declared",
                " y r 1.2.3~ENDATA | 6 | '1.2.3' is not a number",
                " y r 1,5~ENDATA | 6 | comma",
                " y r inf~ENDATA | 6 | finite",
                " y r 1 | 6 | ENDATA",
                " x r 2~ENDATA | 6 | given twice",
                " m 'MARKER' 'INTORG'~ y r 1~ENDATA | 7 | --relax",
                " y r 1~QMATRIX~ x y 1~ENDATA | 8 | mirror",
                "SOS~ENDATA | 6 | special ordered sets",
                "INDICATORS~ENDATA | 6 | indicator",
                "QCMATRIX c~ENDATA | 6 | is no constraint"
            })
    void namesTheLineAndTheCause(String rest, int line, String cause) {
        assertThatThrownBy(() -> Texts.read(".mps", HEAD + rest))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(".mps:" + line + ": ", cause);
    }
}
