package dev.slackline.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.direct.internal.lu.SparseLu;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SparseLuTest {
    private static SparseColumns columnsOf(double[][] columns) {
        CsrMatrix matrix = CsrMatrix.fromDense(columns);
        SparseColumns sparse = new SparseColumns();
        for (int j = 0; j < matrix.rows(); j++) {
            sparse.addRowOf(matrix, j);
            sparse.endColumn();
        }
        return sparse;
    }

    /** The large entry is off the diagonal, so pivoting is needed. */
    private static double[] column(int j, int n, int entries, SplittableRandom random) {
        double[] column = new double[n];
        random.ints(entries, 0, n).forEach(i -> column[i] = random.nextDouble(-1, 1));
        column[(j + 1) % n] = entries + 1.0;
        return column;
    }

    @Property(tries = 100, seed = "1")
    void solvesBothWays(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 150);
        int entries = random.nextInt(8);
        double[][] columns = new double[n][];
        Arrays.setAll(columns, j -> column(j, n, entries, random));
        SparseLu lu = new SparseLu(n, Workers.serial());
        assertThat(lu.factor(columnsOf(columns))).isEqualTo(n);
        CsrMatrix transpose = CsrMatrix.fromDense(columns);
        double[] x = random.doubles(n).toArray();
        double[] found = new double[n];
        lu.solve(Matrices.product(transpose.transpose(), x), found);
        assertThat(found).containsExactly(x, within(1e-9));
        lu.solveTransposed(Matrices.product(transpose, x), found);
        assertThat(found).containsExactly(x, within(1e-9));
    }

    @Test
    void aDependentColumnGivesWayToAUnitColumn() {
        SparseLu lu = new SparseLu(3, Workers.serial());
        assertThat(lu.factor(columnsOf(new double[][] {{1, 2, 0}, {2, 4, 0}, {0, 1, 1}})))
                .isEqualTo(2);
        double[] x = new double[3];
        lu.solve(new double[] {0, 1, 1}, x);
        assertThat(x).containsExactly(new double[] {0, 0, 1}, within(1e-12));
    }
}
