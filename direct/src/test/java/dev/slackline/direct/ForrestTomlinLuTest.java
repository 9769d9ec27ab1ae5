package dev.slackline.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.direct.internal.lu.ForrestTomlinLu;
import dev.slackline.direct.internal.lu.IndexedVector;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForrestTomlinLuTest {
    private static SparseColumns sparse(double[][] columns) {
        SparseColumns matrix = new SparseColumns();
        for (double[] column : columns) {
            for (int i = 0; i < column.length; i++) {
                if (column[i] != 0) {
                    matrix.add(i, column[i]);
                }
            }
            matrix.endColumn();
        }
        return matrix;
    }

    private static IndexedVector indexed(double[] values) {
        IndexedVector vector = new IndexedVector(values.length);
        for (int i = 0; i < values.length; i++) {
            vector.add(i, values[i]);
        }
        return vector;
    }

    private static double[] column(int size, int entries, int large, Random random) {
        double[] column = new double[size];
        random.ints(entries, 0, size).forEach(i -> column[i] = random.nextGaussian());
        column[large] = 4 + random.nextDouble();
        return column;
    }

    /** One entry beside the diagonal gives singletons, three a sparse nucleus, and thirty a dense corner. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 30})
    void solvesBothWaysAfterEachReplacement(int entries) {
        int size = 90;
        Random random = new Random(entries);
        double[][] columns = new double[size][];
        Arrays.setAll(columns, j -> column(size, entries, (7 * j) % size, random));
        ForrestTomlinLu lu = new ForrestTomlinLu(size, Workers.serial());
        assertThat(lu.factor(sparse(columns))).isTrue();
        for (int update = 0; update < 100; update++) {
            int position = random.nextInt(size);
            columns[position] = column(size, entries, (7 * position) % size, random);
            lu.findSpike(indexed(columns[position]));
            lu.replace(lu.pivotFor(position));

            double[] b = random.doubles(size).toArray();
            IndexedVector x = indexed(b);
            IndexedVector y = indexed(b);
            lu.solve(x, 0);
            lu.solveTransposed(y, 0);
            for (int i = 0; i < size; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < size; j++) {
                    row += columns[j][i] * x.get(j);
                    column += columns[i][j] * y.get(j);
                }
                assertThat(row).isCloseTo(b[i], within(1e-7));
                assertThat(column).isCloseTo(b[i], within(1e-7));
            }
        }
    }

    @Test
    void aSingularMatrixShowsWhatIsLeftOver() {
        ForrestTomlinLu lu = new ForrestTomlinLu(3, Workers.serial());
        assertThat(lu.factor(sparse(new double[][] {{1, 2, 0}, {3, 1, 0}, {4, 3, 0}})))
                .isFalse();
        assertThat(lu.substituteRows()).containsExactlyInAnyOrder(-1, -1, 2);
    }
}
