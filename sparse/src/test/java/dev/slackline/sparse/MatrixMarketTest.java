package dev.slackline.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.io.MatrixMarket;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixMarketTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("A.mtx"), "%%MatrixMarket matrix " + text.replace('/', '\n'));
    }

    @ParameterizedTest
    @CsvSource({
        "coordinate real general/% a remark/2 2 3/1 2 1.5D0/2 1 1/2 1 2, 0 1.5 3 0",
        "coordinate integer symmetric/2 2 2/1 1 4/2 1 -1, 4 -1 -1 0",
        "coordinate pattern symmetric/2 2 1/2 1, 0 1 1 0",
        "coordinate real skew-symmetric/2 2 1/2 1 5, 0 -5 5 0",
        "array real general/2 2/1/2/3/4, 1 3 2 4",
        "ARRAY Integer SYMMETRIC/2 2/1//2/3, 1 2 2 3",
        "array real skew-symmetric/2 2/7, 0 -7 7 0"
    })
    void readsEveryRealKind(String text, String rowByRow) throws IOException {
        CsrMatrix a = MatrixMarket.readMatrix(file(text));
        double[] expected = Arrays.stream(rowByRow.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(Vectors.of(4, k -> a.get(k / 2, k % 2))).containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "coordinate real general/2 2 1/0 1 1 | 3 | counts from 1",
                "coordinate real general/2 2 1999999999/1 1 1 | 3 | ends after 1 of",
                "coordinate real general/400000000 400000000 1/1 1 1 | 2 | refused",
                "coordinate real general/2 2 1/1 1 1/2 2 1 | 4 | more entries",
                "coordinate real general/2 2 1/1 1 2,5 | 3 | comma",
                "coordinate real general/2 2 1/1 1 1e999 | 3 | finite",
                "coordinate real general/2 2 1/1 1 nan | 3 | not a number",
                "coordinate real symmetric/2 2 2/1 2 1/2 1 1 | 4 | one triangle",
                "coordinate complex general/1 1 0 | 1 | complex"
            })
    void namesTheLineAndTheCause(String text, int line, String cause) {
        assertThatThrownBy(() -> MatrixMarket.readMatrix(file(text)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("A.mtx:" + line + ": ", cause);
    }

    @Test
    void whatIsWrittenReadsBackToTheSameBits() throws IOException {
        double[] values = new SplittableRandom(1)
                .longs(5000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        CsrMatrix matrix = CsrMatrix.fromDense(new double[][] {values});
        MatrixMarket.write(values, folder.resolve("v.mtx.gz"));
        MatrixMarket.write(matrix, folder.resolve("m.mtx"));
        assertThat(MatrixMarket.readVector(folder.resolve("v.mtx.gz"))).isEqualTo(values);
        assertThat(MatrixMarket.readMatrix(folder.resolve("m.mtx"))).isEqualTo(matrix);
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path kept = Files.writeString(folder.resolve("kept"), "old");
        assertThatThrownBy(() -> TextOutput.write(kept, out -> {
                    out.write("new");
                    throw new IOException("disk full");
                }))
                .hasMessageContaining("disk full");
        assertThat(kept).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("kept");
    }

    @Property(tries = 2000, seed = "1")
    void shortDecimalsRoundAsJavaRoundsThem(@ForAll long digits, @ForAll @IntRange(min = -30, max = 30) int exponent) {
        String text = (digits >> Math.abs(exponent)) + ".25e" + exponent;
        assertThat(Decimals.parse(text)).isEqualTo(Double.parseDouble(text));
    }
}
