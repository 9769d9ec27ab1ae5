package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.problems.io.ModelFiles;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.InputException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NlTest {
    /** x &ge; 1 complements e + y, and e y = 6, with the common expression e = 2 x + y^2. The pair is wrapped as Pyomo does it. */
    private static final String WRAPPED =
            "V3 1 0;0 2.0;o5;v1;n2.0;C0;o16;v3;C1;o2;v3;v1;C2;n0.0;x1;1 3.0;r;'4 0.0;'4 6.0;'5 1 1;"
                    + "b;'2 1.0;'3;'3;k2;1;2;J0 2;1 -1.0;2 1.0;J2 1;2 1.0";

    @TempDir
    Path folder;

    private Problem read(String text) throws IOException {
        return ModelFiles.read(Files.writeString(folder.resolve("model.nl"), text));
    }

    private static double[] valuesOf(Mcp mcp, double... x) {
        double[] f = new double[x.length];
        mcp.function().accept(x, f);
        return f;
    }

    /** Two free variables, complementary to an expression and to 0. */
    private Mcp withExpression(String expression) throws IOException {
        return (Mcp) read(NlText.of(2, 2, 0, 0, "C0;" + expression + ";C1;n0;r;5 0 1;5 0 2;b;3;3"));
    }

    @Test
    void textAndBothBinaryFormsGiveOneProblemWithoutTheWrapping() throws IOException {
        List<byte[]> files = List.of(
                NlText.of(3, 3, 0, 1, WRAPPED).getBytes(StandardCharsets.UTF_8),
                NlText.of(3, 3, 0, 1, WRAPPED).replace("\n", " # remark\r\n").getBytes(StandardCharsets.UTF_16),
                NlText.of(3, 3, 0, 1, WRAPPED).replace("\n", "\r").getBytes(StandardCharsets.UTF_8),
                NlText.binary(3, 3, 0, 1, WRAPPED, ByteOrder.LITTLE_ENDIAN),
                NlText.binary(3, 3, 0, 1, WRAPPED, ByteOrder.BIG_ENDIAN));
        Files.writeString(folder.resolve("model.col"), "x\nrate[a b]\ncopy\n");
        for (byte[] bytes : files) {
            Mcp mcp = (Mcp) ModelFiles.read(Files.write(folder.resolve("model.nl"), bytes));

            assertThat(mcp.names()).containsExactly("x", "rate[a b]");
            assertThat(mcp.start()).containsExactly(0, 3);
            assertThat(mcp.lower(0)).isEqualTo(1);
            assertThat(valuesOf(mcp, 2, 3)).containsExactly(16, 33);
            assertThat(mcp.checkDerivatives(2, 3)).isEmpty();
        }
    }

    /** The values are at x = 0.5 and y = 2. */
    @ParameterizedTest
    @CsvSource({
        "o0;v0;v1, 2.5",
        "o1;v0;v1, -1.5",
        "o2;v0;v1, 1",
        "o3;v0;v1, 0.25",
        "o5;v1;v0, 1.41421356",
        "o5;o16;v1;n3, -8",
        "o6;v1;v0, 1.5",
        "o11;3;v1;v0;n1, 0.5",
        "o12;3;v0;v1;l1, 2",
        "o15;o16;v0, 0.5",
        "o37;v0, 0.46211716",
        "o38;v0, 0.54630249",
        "o39;v1, 1.41421356",
        "o40;v0, 0.52109531",
        "o41;v0, 0.47942554",
        "o42;v1, 0.30103000",
        "o43;v1, 0.69314718",
        "o44;v0, 1.64872127",
        "o45;v0, 1.12762597",
        "o46;v0, 0.87758256",
        "o47;v0, 0.54930614",
        "o48;v0;v1, 0.24497866",
        "o49;v0, 0.46364761",
        "o50;o16;v1, -1.44363548",
        "o51;v0, 0.52359878",
        "o52;v1, 1.31695790",
        "o53;v0, 1.04719755",
        "o54;3;v0;v1;s4, 6.5",
        "o35;o22;v0;v1;o2;v0;v0;o43;o16;v1, 0.25",
        "o35;o21;o28;v0;v1;o24;v0;v0;o39;o16;v0;v1, 2",
        "o35;o20;o29;v0;v1;o34;o30;v0;v0;v0;v1, 0.5",
        "o35;o23;v1;v0;v0;o44;v1, 7.38905610"
    })
    void eachOperatorHasItsValueAndItsDerivatives(String expression, double value) throws IOException {
        Mcp mcp = withExpression(expression);

        assertThat(valuesOf(mcp, 0.5, 2)[0]).isCloseTo(value, within(1e-8));
        assertThat(mcp.checkDerivatives(0.5, 2)).isEmpty();
    }

    @Test
    void nestingHasNoLimitAndTheTapeAllocatesNothing() throws IOException {
        Mcp mcp = withExpression("o0;v1;".repeat(300_000) + "o44;v0");
        double[] x = {0, 1};
        double[] f = new double[2];
        double[] values = new double[2];
        BiConsumer<double[], double[]> derivatives = mcp.jacobianValues().orElseThrow();
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int k = 0; k < 10; k++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            mcp.function().accept(x, f);
            derivatives.accept(x, values);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(f).containsExactly(300_001, 0);
        assertThat(values).containsExactly(1, 300_000);
        assertThat(least).isZero();
    }

    @Test
    void aPriceOnAGapBecomesAnUpperBoundAndAnUnpairedBoundTheDomain() throws IOException {
        Mcp mcp = (Mcp) read(NlText.of(
                3, 3, 0, 0, "C0;o44;v0;C1;n8;C2;o43;v2;r;5 1 1;5 1 2;4 0;b;2 1;2 0;2 0.1;J0 1;1 1;J1 1;0 -2"));

        assertThat(new double[] {
                    mcp.lower(0), mcp.upper(0), mcp.lower(1), mcp.domain(1).low()
                })
                .containsExactly(1, 4, Double.NEGATIVE_INFINITY, 0.1);
    }

    @Test
    void equationsAreOrderedAndSignedForAPositiveDiagonal() throws IOException {
        Mcp mcp = (Mcp) read(
                NlText.of(3, 3, 0, 0, "C0;o44;v0;C1;n0;C2;n0;r;4 0;4 1;4 2;b;3;3;3;J0 1;2 9;J1 2;0 1;1 -5;J2 1;2 -1"));

        assertThat(valuesOf(mcp, 0, 1, 1)).containsExactly(10, 6, 3);
    }

    @Test
    void aQuadraticModelIsAProgram() throws IOException {
        Program program = (Program) read(NlText.of(
                2,
                1,
                1,
                0,
                "C0;o3;o0;v0;n4;n2;O0 1;o1;o2;v0;v1;o2;n3;o5;o1;v0;n1;n2;r;0 1 5;b;0 0 9;3;J0 1;1 7;G0 1;1 2"));

        assertThat(program.sense()).isEqualTo(Sense.MAXIMIZE);
        assertThat(new double[] {program.constant(), program.cost(0), program.cost(1)})
                .containsExactly(-3, 6, 2);
        assertThat(program.quadratic()).isEqualTo(CsrMatrix.fromDense(new double[][] {{-6, 1}, {1, 0}}));
        assertThat(program.matrix()).isEqualTo(CsrMatrix.fromDense(new double[][] {{0.5, 7}}));
        assertThat(new double[] {program.rowLower(0), program.rowUpper(0)}).containsExactly(-1, 3);
        assertThat(read(NlText.of(1, 1, 1, 0, "C0;o5;v0;n2;O0 0;v0;r;1 4;b;3"))).isInstanceOf(ConicProgram.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "C0;v0;O0 0;o44;v0;r;2 0;b;3;3 | the objective 'cost' is neither linear nor quadratic",
                "C0;o44;v0;O0 0;v0;r;2 0;b;3;3 | the constraint 'limit' is neither linear nor",
                "C0;o5;v0;n2;O0 0;v0;r;2 1;b;3;3 | convex",
                "C0;v0;O0 0;v1;r;5 0 1;b;3;3 | the objective 'cost' cannot go with complementary pairs",
                "C0;o44;v0;O0 0;n0;r;4 1;b;3;3 | not square: outside its pairs it has 1 equations and 2 variables, such as the variable 'y'",
                "C0;o44;v0;O0 0;n0;r;2 1;b;3;3 | the inequality 'limit' complements no variable",
                "F0 1 -1 gamma | model.nl:11: the imported function 'gamma' is not supported",
                "S0 1 sosno;0 1 | --relax",
                "C0;o13;v0 | model.nl:12: the operator 'o13', floor, is not supported",
                "C0;v7 | model.nl:12: there is no variable '7'",
                "C0;n1,5 | model.nl:12: '1,5' has a comma",
                "C0;o2;v0 | model.nl:13: the file ends too soon",
                "C0;v0;C0;v0 | the constraint '0' is given twice",
                "C0;v0;O0 0;n0;r;5 1 3 | a pair names the variable '3'",
                "C0;v0;O0 0;n0;b;3;3 | without the bounds of its constraints",
                "x99999999 | cannot hold '99999999' values"
            })
    void aModelThatCannotBeTakenIsRefusedByName(String body, String cause) throws IOException {
        Files.writeString(folder.resolve("model.col"), "x\ny\n");
        Files.writeString(folder.resolve("model.row"), "limit\ncost\n");

        assertThatThrownBy(() -> read(NlText.of(2, 1, 1, 0, body)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anIntegerIsNamedUnlessItIsRelaxed() throws IOException {
        String text = NlText.of(2, 0, 1, 0, "O0 0;v0;b;2 0;0 0 1").replaceFirst(" 0 0 0 0 0\n", " 1 0 0 0 0\n");

        assertThatThrownBy(() -> read(text))
                .hasMessageContaining("model.nl:7: the variable 'x1' makes this an integer model");
        assertThat(ModelFiles.read(folder.resolve("model.nl"), new ReadOptions(true, warning -> {}))
                        .columns())
                .isEqualTo(2);
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int k = 0; k < 3000; k++) {
            byte[] bytes = k % 2 == 0
                    ? NlText.of(3, 3, 0, 1, WRAPPED).getBytes(StandardCharsets.UTF_8)
                    : NlText.binary(3, 3, 0, 1, WRAPPED, ByteOrder.LITTLE_ENDIAN);
            bytes[random.nextInt(bytes.length)] =
                    k % 3 == 0 ? (byte) random.nextInt() : (byte) "0123459-.ovnCJ \n".charAt(random.nextInt(16));
            try {
                ModelFiles.read(Files.write(
                        folder.resolve("model.nl"),
                        Arrays.copyOf(bytes, k % 7 == 0 ? random.nextInt(bytes.length) : bytes.length)));
            } catch (InputException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 2900);
    }
}
