package dev.slackline.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.blocks.ConeBoundary;
import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockAlgebraTest {
    private static double[] positiveDefinite(BlockLayout layout, long seed) {
        double[] root =
                new SplittableRandom(seed).doubles(layout.length(), -1, 1).toArray();
        double[] matrix = new double[root.length];
        BlockAlgebra algebra = new BlockAlgebra(layout);
        algebra.multiply(DenseMatrices.Form.A_BT, root, root, matrix);
        algebra.addToDiagonal(0.1, matrix);
        return matrix;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 95, 211})
    void theInverseTimesTheMatrixIsTheIdentity(int order) {
        BlockLayout layout = new BlockLayout(3, order, 2);
        BlockAlgebra algebra = new BlockAlgebra(layout);
        double[] matrix = positiveDefinite(layout, order);
        double[] factor = new double[matrix.length];
        double[] inverse = new double[matrix.length];
        assertThat(algebra.cholesky(matrix, factor)).isTrue();
        algebra.invertFactored(factor, inverse);
        algebra.multiply(DenseMatrices.Form.AB, inverse, matrix, factor);
        algebra.addToDiagonal(-1, factor);
        assertThat(Vectors.maxAbs(factor)).isLessThan(1e-10);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 120})
    void theBoundaryIsWhereTheFactorizationFails(int order) {
        BlockLayout layout = new BlockLayout(order, 2);
        BlockAlgebra algebra = new BlockAlgebra(layout);
        double[] matrix = positiveDefinite(layout, 1);
        double[] away = positiveDefinite(layout, 2);
        double[] direction = Vectors.of(away.length, k -> matrix[k] / 100 - away[k]);
        double[] factor = new double[matrix.length];
        algebra.cholesky(matrix, factor);
        double step = new ConeBoundary(layout).along(factor, direction);
        assertThat(algebra.negativity(Vectors.of(away.length, k -> matrix[k] + 0.99 * step * direction[k])))
                .isZero();
        assertThat(algebra.negativity(Vectors.of(away.length, k -> matrix[k] + 1.01 * step * direction[k])))
                .isPositive();
    }

    @Test
    void negativityIsTheLeastEigenvalueAndKeepsANaN() {
        BlockAlgebra algebra = new BlockAlgebra(new BlockLayout(2, -1));
        assertThat(algebra.negativity(new double[] {1, 3, 3, 1, -1})).isCloseTo(2, within(1e-14));
        assertThat(algebra.negativity(new double[] {1, Double.NaN, Double.NaN, 1, 1}))
                .isNaN();
    }
}
