package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.slackline.problems.io.ModelFiles;
import dev.slackline.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as other programs write them, and as they need to read them. */
class DialectsTest {
    private static final String HEAD = "ROWS~ N c~ L r~COLUMNS~ x c 1 r 1~";
    private static final String SDPA_ENTRIES = "0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n";

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Program read(String suffix, String text) throws IOException {
        return Texts.read(suffix, text, new ReadOptions(true, warnings::add));
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @CsvSource({"*SENSE:Maximize~, MAXIMIZE", "*SENSE:Minimize~, MINIMIZE", "*SENSE:Maximize~OBJSENSE MIN~, MINIMIZE"})
    void pulpGivesTheSenseInAComment(String lines, Sense sense) throws IOException {
        assertThat(read(".mps", lines + HEAD + "ENDATA").sense()).isEqualTo(sense);
    }

    @Test
    void aDollarSignBeginsANameOrARemark() throws IOException {
        Program program = read(
                ".mps",
                "ROWS~ N c~ L $r $ money~COLUMNS~ $x c 1 $r 2 $ costs 2~RHS~ c 0 $r 6~BOUNDS~ FR b $x $any sign~ENDATA");
        assertThat(List.of(program.matrix().get(0, 0), program.rowUpper(0), program.lower(0)))
                .containsExactly(2.0, 6.0, Double.NEGATIVE_INFINITY);
        assertThatThrownBy(() -> read(".mps", HEAD + " y c 1 $s 2~ENDATA"))
                .hasMessageContaining("'$s' is not declared");
    }

    @Test
    void fixedFormatHasBlankNamesAndRemarksAcrossFields() throws IOException {
        Program program = read(
                ".mps",
                "ROWS~ N  c~ L  r~COLUMNS~    x 1       c         3~              r         2              $ as the first plant has it~ENDATA");
        assertThat(program.columnNames()).containsExactly("x 1");
        assertThat(List.of(program.cost(0), program.matrix().get(0, 0))).containsExactly(3.0, 2.0);
    }

    @Test
    void whatFollowsEndataIsReadOrReported() throws IOException {
        assertThat(read(".mps", HEAD + "ENDATA~NAME q~QMATRIX~ x x 4~ENDATA~regards")
                        .quadratic()
                        .get(0, 0))
                .isEqualTo(4);
        assertThat(warnings).isEmpty();
        assertThat(read(".mps", HEAD + "ENDATA~BOUNDS~ UP b x 1").upper(0)).isInfinite();
        assertThat(warnings).singleElement().asString().contains(":7: the section 'BOUNDS'");
        assertThatThrownBy(() -> read(".mps", HEAD + "ENDATA~INDICATORS~ IF r x 1"))
                .hasMessageContaining("not supported");
    }

    @Test
    void aColumnMayFirstAppearInALaterSection() throws IOException {
        Program program = read(".mps", HEAD + "BOUNDS~ UP b y 5~QUADOBJ~ z z 2~ENDATA");
        assertThat(program.columnNames()).containsExactly("x", "y", "z");
        assertThat(List.of(program.upper(1), program.quadratic().get(2, 2))).containsExactly(5.0, 2.0);
        assertThat(warnings).hasSize(2);
    }

    @Test
    void repeatsAreReported() throws IOException {
        assertThat(read(".mps", HEAD + "BOUNDS~ UP b x -1~ UP b x 2~ENDATA").lower(0))
                .isZero();
        assertThat(read(".lp", "min x~bounds~x <= 9~x = 2~end").upper(0)).isEqualTo(2);
        assertThat(read(".mps", HEAD + "QUADOBJ~ x x 2~ x x 2~ENDATA")
                        .quadratic()
                        .get(0, 0))
                .isEqualTo(2);
        assertThat(warnings).hasSize(3).allMatch(warning -> warning.matches(".*(the last counts|counts once)"));
    }

    @Test
    void glpksConstantGetsAWarning() throws IOException {
        assertThat(read(".mps", "* Format:     Fixed MPS~" + HEAD + "RHS~ b c 7~ENDATA")
                        .constant())
                .isEqualTo(-7);
        assertThat(read(".lp", "min x~\\* constant term = -2.5 *\\~end").constant())
                .isZero();
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("constant"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bin", "gen", "integer", "semi", "bounds"})
    void anIntegerVariableMayBeNamedLikeAHeading(String name) throws IOException {
        String text = "max y +~" + name + "~Bounds -1 <= y <= 9~Generals~" + name + "~y~End";
        Program program = read(".lp", text);
        assertThat(List.of(program.lower(0), program.upper(0), program.cost(1))).containsExactly(-1.0, 9.0, 1.0);
        assertThatThrownBy(() -> Texts.read(".lp", text.replace("~y~", "~"))).hasMessageContaining("--relax");
    }

    @Test
    void sdpaHasRemarksAndIntegerBlocks() throws IOException {
        Path remarks =
                file("a.dat-s", "2 (2 constraints)\n1 = 1 block\n2 (2 x 2)\n1 4\n" + SDPA_ENTRIES + "1 1 2 2 3 last\n");
        assertThat(((Sdp) ModelFiles.read(remarks)).matrices().nonzeros()).isEqualTo(5);
        Path integer = file("b.dat-s", "2\n1\n2\n1 4\n" + SDPA_ENTRIES + "*INTEGER\n*2\n");
        assertThatThrownBy(() -> ModelFiles.read(integer)).hasMessageContainingAll(":8: ", "--relax");
        assertThat(ModelFiles.read(integer, new ReadOptions(true, warnings::add))
                        .columns())
                .isEqualTo(2);
    }

    @Test
    void matrixMarketHasUnsignedIntegers() throws IOException {
        file("M.mtx", "%%MatrixMarket matrix array unsigned-integer general\n1 1\n3\n");
        file("q.mtx", "%%MatrixMarket matrix array integer general\n1 1\n-6\n");
        assertThat(((Lcp) ModelFiles.read(folder)).operator()).isEqualTo(CsrMatrix.fromDense(new double[][] {{3}}));
    }

    @Test
    void aRangedRowIsWrittenAsTwoThatJoinAgainUnlessEdited() throws IOException {
        Path written = folder.resolve("ranged.lp");
        ModelFiles.write(read(".lp", "min x~st~r: 1 <= 2 x <= 3~end"), written);
        String text = Files.readString(written);
        assertThat(text).contains(" r: + 2 x >= 1\n", " r_upper: + 2 x <= 3\n");
        assertThat(read(".lp", text).rowNames()).containsExactly("r");
        assertThat(read(".lp", text.replace("2 x <=", "5 x <=")).rowNames()).containsExactly("r", "r_upper");
    }

    @Test
    void writtenNamesClashWithNoKeywordOrSet() throws IOException {
        Program program = read(".lp", "min name + inflow + bnd + x[1,2]~st~sides: name >= 1~bounds~bnd <= 2~end");
        ModelFiles.write(program, folder.resolve("a.mps"));
        assertThat(Files.readString(folder.resolve("a.mps")))
                .contains(" _name obj 1")
                .doesNotContain(" sides sides", " bnd bnd");
        ModelFiles.write(program, folder.resolve("a.lp"));
        assertThat(Files.readString(folder.resolve("a.lp"))).contains(" _inflow ", " x(1,2)");
    }
}
