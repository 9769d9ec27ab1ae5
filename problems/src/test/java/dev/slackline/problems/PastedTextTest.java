package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.problems.io.BasisFiles;
import dev.slackline.problems.io.SolutionFiles;
import dev.slackline.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as they come out of a web page, a spreadsheet or a product of matrices. */
class PastedTextTest {
    private static final String MODEL =
            "ROWS\n N cost\n G voil\u00e0\nCOLUMNS\n x cost 2 voil\u00e0 3\nRHS\n b voil\u00e0 6\nENDATA\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void noBreakSpacesAreBlanksInAModelAndABasis(String encoding) throws IOException {
        Charset charset = Charset.forName(encoding);
        Program program = Texts.read(".mps", MODEL.replace(' ', '\u00a0').getBytes(charset), ReadOptions.defaults());
        assertThat(program.rowNames()).containsExactly("voil\u00e0");
        assertThat(program.matrix().get(0, 0)).isEqualTo(3);

        Path basis =
                Files.writeString(folder.resolve("b.bas"), "NAME\n\u00a0XL\u00a0x\u00a0voil\u00e0\nENDATA", charset);
        assertThat(BasisFiles.read(basis, program).columns()).containsExactly(BasisStatus.BASIC);
    }

    @Test
    void soAreThoseOfLatin1() throws IOException {
        byte[] bytes = MODEL.replace('\u00e0', 'a').replace(' ', '\u00a0').getBytes(StandardCharsets.ISO_8859_1);
        assertThat(Texts.read(".mps", bytes, ReadOptions.defaults()).rowLower(0))
                .isEqualTo(6);
    }

    @Test
    void aNameMayStillHoldOne() throws IOException {
        assertThat(Texts.read(".mps", MODEL.replace(" x ", " my\u00a0x ")).columnNames())
                .containsExactly("my\u00a0x");
    }

    @Test
    void aTableWithSemicolonsMayHaveDecimalCommas() throws IOException {
        Path table = Files.writeString(folder.resolve("s.csv"), "kind;name;value;dual\nvariable;x;2,25;-1,5E-3\n");
        Solution point = SolutionFiles.read(table, Texts.read(".mps", MODEL)).point();
        assertThat(point.x()).containsExactly(2.25);
        assertThat(point.z()).containsExactly(-0.0015);
    }

    @Test
    void qMayBeUnsymmetricByRoundingOnly() throws IOException {
        CsrMatrix rounded = CsrMatrix.fromDense(new double[][] {{2, 0.3}, {Math.nextUp(0.3), 1}});
        CsrMatrix q = Program.minimize(0, 0).quadratic(rounded).build().quadratic();
        assertThat(q.get(0, 1)).isEqualTo(q.get(1, 0)).isCloseTo(0.3, within(1e-16));

        String both = "ROWS~ N c~COLUMNS~ x c 1~ y c 1~QMATRIX~ x x 2~ x y 0.3~ y x 0.30000000000000004~ y y 1~ENDATA";
        assertThat(Texts.read(".mps", both).quadratic().get(1, 0)).isEqualTo(0.3);

        CsrMatrix skewed = CsrMatrix.fromDense(new double[][] {{2, 0.3}, {0.3001, 1}});
        assertThatThrownBy(() -> Program.minimize(0, 0).quadratic(skewed))
                .hasMessageContaining("Q[0][1] is 0.3 and Q[1][0] is 0.3001");
    }
}
