package dev.slackline.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CsrMatrixTest {
    @Property(tries = 200, seed = "1")
    void productsAndTransposeAgreeWithDenseArithmetic(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = random.nextInt(1, 8);
        int n = random.nextInt(1, 60);
        double[][] dense = new double[m][n];
        TripletBuilder builder = CsrMatrix.builder(m, n);
        for (int k = random.nextInt(300); k > 0; k--) {
            int i = random.nextInt(m);
            int j = random.nextInt(n);
            int value = random.nextInt(-9, 10);
            dense[i][j] += value;
            builder.add(i, j, value);
        }
        CsrMatrix a = builder.build();
        double[] x = Vectors.of(n, j -> random.nextInt(-9, 10));
        double[] y = new double[m];
        double[] viaTranspose = new double[m];
        a.apply(x, y);
        a.transpose().applyTransposed(x, viaTranspose);

        for (int i = 0; i < m; i++) {
            assertThat(y[i]).isCloseTo(Vectors.dot(dense[i], x), within(0.0));
            assertThat(viaTranspose[i]).isCloseTo(y[i], within(0.0));
        }
        assertThat(a.times(a.transpose()).get(0, m - 1)).isCloseTo(Vectors.dot(dense[0], dense[m - 1]), within(0.0));
        assertThat(a.transpose().transpose()).isEqualTo(a);
    }

    @Test
    void namesWhatIsWrongWithItsArrays() {
        assertThatThrownBy(() -> CsrMatrix.of(1, 2, new int[] {0, 2}, new int[] {1, 0}, new double[] {1, 2}))
                .hasMessageContaining("row 0 do not increase");
        assertThatThrownBy(() -> CsrMatrix.of(1, 2, new int[] {0, 1}, new int[] {2}, new double[] {1}))
                .hasMessageContaining("outside the 2 columns");
        assertThatThrownBy(() -> CsrMatrix.of(2, 2, new int[] {0, 1}, new int[] {0}, new double[] {1}))
                .hasMessageContaining("rowStarts has length 2");
        assertThatThrownBy(() -> CsrMatrix.builder(2, 2).add(1, 0, Double.NaN)).hasMessage("entry (1, 0) is NaN");
    }

    @Test
    void isNotChangedThroughTheCallersArrays() {
        double[] values = {3};
        CsrMatrix a = CsrMatrix.of(1, 1, new int[] {0, 1}, new int[] {0}, values);
        values[0] = 4;
        a.values()[0] = 5;
        assertThat(a.get(0, 0)).isEqualTo(3);
    }

    @Test
    void gramMatrixActsLikeItsProduct() {
        GramMatrix gram =
                GramMatrix.of(CsrMatrix.fromDense(new double[][] {{1, 2, 0}, {0, 1, -1}}), new double[] {1, 2, 3});
        double[] y = new double[2];
        gram.apply(new double[] {1, -1}, y);
        assertThat(y).containsExactly(5, -1);
        assertThat(gram.toMatrix()).isEqualTo(CsrMatrix.fromDense(new double[][] {{9, 4}, {4, 5}}));
    }
}
