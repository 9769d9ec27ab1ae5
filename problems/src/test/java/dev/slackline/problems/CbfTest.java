package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.slackline.problems.io.ModelFiles;
import dev.slackline.problems.io.SolutionFiles;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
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

class CbfTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** Lines are parted by slashes. */
    private static final String EVERY_CONE =
            "# a remark/VER/3/POWCONES/1 2/2/1/3/OBJSENSE/MAX/PSDVAR/1/2/VAR/7 3/F 1/EXP 3/@0:POW 3"
                    + "/PSDCON/1/2/CON/7 4/L= 1/L- 1/Q 2/QR 3/OBJFCOORD/1/0 1 0 1.5/OBJACOORD/1/0 2/OBJBCOORD/7/FCOORD/1/0 0 1 1 4"
                    + "/ACOORD/2/1 0 0.1/3 6 -1/BCOORD/2/0 -3/2 5/HCOORD/1/0 2 0 1 8/DCOORD/1/0 1 1 9";

    @TempDir
    Path folder;

    private Problem read(String name, String lines) throws IOException {
        return ModelFiles.read(Files.writeString(folder.resolve(name), lines.replace('/', '\n')));
    }

    private static double[] sides(Program program) {
        return Vectors.of(2 * program.rows(), k -> k % 2 == 0 ? program.rowLower(k / 2) : program.rowUpper(k / 2));
    }

    @Test
    void everyItemIsRead() throws IOException {
        ConicProgram conic = (ConicProgram) read("a.cbf", EVERY_CONE);
        Program linear = conic.linearPart();
        assertThat(conic.columnCones())
                .containsExactly(Cone.exponential(1), Cone.power(4, 0.25), Cone.semidefinite(7, 2));
        assertThat(conic.rowCones())
                .containsExactly(Cone.secondOrder(2, 2), Cone.rotated(4, 3), Cone.semidefinite(7, 2));
        assertThat(linear.sense()).isEqualTo(Sense.MAXIMIZE);
        assertThat(linear.constant()).isEqualTo(7);
        assertThat(linear.cost(8)).as("an entry and its mirror image").isEqualTo(3);
        assertThat(linear.matrix().get(0, 9)).isEqualTo(4);
        assertThat(linear.matrix().get(8, 2)).isEqualTo(8);
        assertThat(sides(linear)).startsWith(3, 3, -NONE, 0, -5, NONE).endsWith(-9, NONE);
    }

    @Test
    void aWrittenFileReadsBackToTheSameNumbers() throws IOException {
        ConicProgram conic = (ConicProgram) read("a.cbf", EVERY_CONE);
        ModelFiles.write(conic, folder.resolve("b.cbf.gz"));
        ConicProgram again = (ConicProgram) ModelFiles.read(folder.resolve("b.cbf.gz"));
        assertThat(again.rowCones()).isEqualTo(conic.rowCones());
        assertThat(again.columnCones()).isEqualTo(conic.columnCones());
        assertThat(again.linearPart().matrix()).isEqualTo(conic.linearPart().matrix());
        assertThat(sides(again.linearPart())).isEqualTo(sides(conic.linearPart()));
        assertThat(Vectors.of(10, again.linearPart()::cost)).isEqualTo(Vectors.of(10, conic.linearPart()::cost));
    }

    @Test
    void boundsAndRangesAreWrittenAsRows() throws IOException {
        Program boxed = Program.minimize(1)
                .subjectTo(CsrMatrix.fromDense(new double[][] {{2}}), new double[] {1}, new double[] {5})
                .bounds(new double[] {-1}, new double[] {4})
                .build();
        List<String> warnings = new ArrayList<>();
        ModelFiles.write(boxed, folder.resolve("a.cbf"), warnings::add);
        Program again = ((ConicProgram) ModelFiles.read(folder.resolve("a.cbf"))).linearPart();
        assertThat(sides(again)).containsExactly(1, NONE, -NONE, 5, -1, NONE, -NONE, 4);
        assertThat(warnings).singleElement().asString().contains("3 more rows");
    }

    @ParameterizedTest
    @CsvSource({
        "OBJSENSE/MIN, 1, expected VER",
        "VER/9, 2, version '9'",
        "VER/1/OBJSENSE/MIN/VAR/3 1/EXP* 3, 7, 'EXP*'' is not supported'",
        "VER/1/OBJSENSE/MIN/VAR/4 1/EXP 4, 7, cannot have the size 4",
        "VER/1/OBJSENSE/MIN/VAR/3 1/@0:POW 3, 7, POWCONES does not have",
        "VER/1/OBJSENSE/MIN/VAR/3 1/F 2, 6, 2 of the 3 variables",
        "VER/1/OBJSENSE/MIN/VAR/2000000000 1/F 2000000000, 6, fit in memory",
        "VER/1/OBJSENSE/MIN/VAR/1 1/F 1/OBJACOORD/1/1 5, 10, no variable '1'",
        "VER/1/OBJSENSE/MIN/VAR/1 1/F 1/OBJACOORD/2/0 5, 10, cut short",
        "VER/1/OBJSENSE/MIN/PSDVAR/1/2/OBJFCOORD/2/0 0 1 5/0 1 0 5, 11, first on line 10",
        "VER/1/OBJSENSE/MIN/VAR/1 1/F 1/INT/1/0, 10, --relax",
        "VER/1/OBJSENSE/MIN/VAR/1 1/F 1/OBJACOORD/0/CON/0 0, 10, before the coordinates"
    })
    void aFaultIsNamedWithItsLine(String lines, int line, String cause) {
        assertThatThrownBy(() -> read("a.cbf", lines))
                .hasMessageContaining("a.cbf:" + line + ": ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.json", "a.csv"})
    void anAnswerReadsBackWithItsRay(String name) throws IOException {
        Problem problem = read("a.cbf", EVERY_CONE);
        double[] x = Vectors.of(10, j -> j + 0.1);
        double[] y = Vectors.of(10, i -> 0.3 - i);
        SolutionFiles.write(
                new SavedSolution(SavedStatus.INFEASIBLE, Solution.of(x, y, x), x), problem, folder.resolve(name));
        SavedSolution saved = SolutionFiles.read(folder.resolve(name), problem);
        assertThat(saved.point().x()).isEqualTo(x);
        assertThat(saved.point().y()).isEqualTo(y);
        assertThat(saved.ray().orElseThrow()).isEqualTo(x);
    }

    @ParameterizedTest
    @CsvSource({
        "a.lp, Minimize/ x/Subject To/ c: x + [ 2 x ^ 2 + 2 x * y + y ^ 2 ] <= 4/End, ROTATED, 4",
        "a.lp, Minimize/ x/Subject To/ c: [ x ^ 2 + y ^ 2 - z ^ 2 ] <= 0/End, SECOND_ORDER, 3",
        "a.lp, Minimize/ x/Subject To/ c: [ 2 y * z - x ^ 2 ] >= 0/End, ROTATED, 3",
        "a.mps, ROWS/ N o/ L c/COLUMNS/ x c 1/ y c 1/QCMATRIX c/ x x 1/ x y 1/ y x 1/ y y 1/ENDATA, ROTATED, 3"
    })
    void aConvexQuadraticRowBecomesACone(String name, String lines, Cone.Kind kind, int size) throws IOException {
        assertThat(((ConicProgram) read(name, lines)).rowCones()).containsExactly(new Cone(kind, 1, size, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "a.lp, Minimize/ x/Subject To/ b: x >= 1/ c: [ x * y ] <= 4/End, 5",
        "a.lp, Minimize/ x/Subject To/ c: [ x ^ 2 ] = 4/End, 4",
        "a.lp, Minimize/ x/Subject To/ c: [ x ^ 2 - z ^ 2 ] <= 0/Bounds/ z free/End, 4",
        "a.mps, ROWS/ N o/ G c/COLUMNS/ x c 1/QCMATRIX c/ x x 1/ENDATA, 6"
    })
    void aNonconvexRowIsNamedWithItsLine(String name, String lines, int line) {
        assertThatThrownBy(() -> read(name, lines))
                .hasMessageContaining(name + ":" + line + ": the constraint 'c' is not convex");
    }
}
