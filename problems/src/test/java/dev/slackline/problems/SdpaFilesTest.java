package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.problems.io.ModelFiles;
import dev.slackline.sparse.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SdpaFilesTest {
    static final String TEXT = """
            "A title
            2 = mDIM
            2 = nBLOCK
            (2, -1)
            {1.5, -2e0}
            0 1 1 2 0.25
            1 1 1 1 1
            * The lower triangle serves too.
            2 1 2 1 -3
            2 2 1 1 4
            """;

    @TempDir
    Path folder;

    private Sdp read(String text) throws IOException {
        return (Sdp) ModelFiles.read(Files.writeString(folder.resolve("model.DAT-S"), text.replace('~', '\n')));
    }

    @Test
    void commentsBracesAndEitherTriangleAreRead() throws IOException {
        Sdp sdp = read(TEXT);
        assertThat(sdp.blockSizes()).containsExactly(2, -1);
        assertThat(sdp.cost(1)).isEqualTo(-2);
        double[] slack = sdp.slack(new double[] {7, 1});
        assertThat(sdp.block(0, slack)).isDeepEqualTo(new double[][] {{7, -3.25}, {-3.25, 0}});
        assertThat(sdp.block(1, slack)).isDeepEqualTo(new double[][] {{4}});
        assertThat(read(TEXT.replace(", -2e0", "\n-2")).cost(1)).isEqualTo(-2);
    }

    @Test
    void whatIsWrittenReadsBackExactly() throws IOException {
        Sdp sdp = read(TEXT.replace("0.25", "0.1234567890123456789e-77"));
        Path copy = folder.resolve("copy.dat-s.gz");
        ModelFiles.write(sdp, copy);
        assertThat(ModelFiles.read(copy)).usingRecursiveComparison().isEqualTo(sdp);
        assertThatThrownBy(() -> ModelFiles.write(sdp, folder.resolve("a.mps"))).hasMessageContaining(".dat-s");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1~1~2~1~1 1 1 2 1~1 1 1 1 1~1 1 2 1 1 | 7 | entry (1, 2) of block 1 of F1 is given twice
            1~1~2~1~2 1 1 1 1                     | 5 | matrix '2'
            1~1~2~1~1 2 1 1 1                     | 5 | block '2'
            1~1~2~1~1 1 0 1 1                     | 5 | row '0'
            1~1~-2~1~1 1 1 2 1                    | 5 | is diagonal
            1~1~2~1~1 1 1 1 1,5                   | 5 | expected a matrix
            1~1~2~1~1 1 1 1                       | 5 | expected a matrix
            1~1~2~1,5~1 1 1 1 1                   | 4 | decimal comma
            1~1~2~1~1 1 1 1 nan                   | 5 | not a number
            1~1~0~1                               | 3 | size 0
            1~1~2.5~1                             | 3 | whole number
            1~1~99999~1                           | 3 | limit
            2000000000~1~2~1                      | 4 | ends before
            1~1~2~1                               | 4 | no matrix entries
            """)
    void aFaultIsNamedWithItsLine(String text, int line, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(":" + line + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void eachDimacsErrorMeasuresItsOwnFault() {
        // Minimise 2x such that x - 1 >= 0 and x + 3 >= 0.
        Sdp sdp = Sdp.minimize(new double[] {2}, 2)
                .entry(0, 0, 0, 0, 1)
                .entry(0, 0, 1, 1, -3)
                .entry(1, 0, 0, 0, 1)
                .entry(1, 0, 1, 1, 1)
                .build();
        double[] zero = {0};
        assertThat(sdp.check(Solution.of(new double[] {1}, new double[] {2, 0, 0, 0}, zero))
                        .worst())
                .isZero();
        Residuals off = sdp.check(Solution.of(zero, new double[] {6, 0, 0, -1}, zero));
        assertThat(off.dimacs().orElseThrow().toArray())
                .containsExactly(new double[] {1, 1 / 3.0, 0, 0.25, -0.9, -0.9}, within(1e-15));
        assertThat(sdp.isProvedInfeasibleBy(new double[] {1, 0, 0, -1}, 1e-8)).isFalse();
        assertThat(sdp.isImprovingRay(new double[] {-1}, 1e-8)).isFalse();
    }
}
