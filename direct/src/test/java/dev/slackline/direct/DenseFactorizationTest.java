package dev.slackline.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.direct.internal.dense.DenseBackend;
import dev.slackline.direct.internal.dense.DenseFactorization;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseFactorizationTest {
    private static double[] entries(CsrMatrix a) {
        return Vectors.of(a.rows() * a.rows(), k -> a.get(k % a.rows(), k / a.rows()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 65, 400})
    void eachKindSolvesItsSystems(int n) {
        SplittableRandom random = new SplittableRandom(n);
        CsrMatrix definite = Matrices.quasiDefinite(n, 0, 5, random);
        CsrMatrix indefinite = Matrices.quasiDefinite(n, (n + 1) / 2, 5, random);
        CsrMatrix unsymmetric = indefinite.scaled(random.doubles(n, 1e-3, 1).toArray(), Vectors.filled(n, 1));
        double[] x = random.doubles(n).toArray();
        double[] found = new double[n];

        DenseFactorization.cholesky(n, entries(definite)).solve(Matrices.product(definite, x), found);
        assertThat(found).containsExactly(x, within(1e-10));
        DenseFactorization.symmetricIndefinite(n, entries(indefinite)).solve(Matrices.product(indefinite, x), found);
        assertThat(found).containsExactly(x, within(1e-10));
        DenseFactorization.lu(n, entries(unsymmetric)).solve(Matrices.product(unsymmetric, x), found);
        assertThat(found).containsExactly(x, within(1e-10));
        assertThat(DenseFactorization.cholesky(n, entries(indefinite))).isNull();
    }

    @Test
    void aSingularMatrixHasNoFactor() {
        assertThat(DenseFactorization.lu(2, new double[] {1, 2, 2, 4})).isNull();
    }

    @Test
    void theTestsRunOnTheJavaBackend() {
        assertThat(DenseBackend.description()).isEqualTo("java-blocked");
    }
}
