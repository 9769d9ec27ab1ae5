package dev.slackline.preconditioners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.blocks.SchurMatrix;
import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.preconditioners.internal.factor.SchurFactor;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchurMatrixTest {
    private static final int ORDER = 40;
    private static final BlockLayout LAYOUT = new BlockLayout(ORDER, -5, 3);

    /** Single entries, matrices of rank 1 and 2, and dense ones, so that every way to assemble is taken. */
    private static CsrMatrix constraints(int count, SplittableRandom random) {
        BlockAlgebra algebra = new BlockAlgebra(LAYOUT);
        double[][] rows = new double[count][LAYOUT.length()];
        for (int i = 0; i < count; i++) {
            double[] row = rows[i];
            double[] u = random.doubles(LAYOUT.order(), -1, 1).toArray();
            switch (i) {
                case 0 -> algebra.setEntries(row, (p, q, k) -> u[p] * u[q]);
                case 1 -> algebra.setEntries(row, (p, q, k) -> p == 3 ? u[q] : 0);
                case 2 -> algebra.setEntries(row, (p, q, k) -> random.nextDouble());
                case 3 -> algebra.addToDiagonal(1, row);
                default -> random.ints(2, 0, row.length).forEach(k -> row[k] = random.nextDouble(1, 2));
            }
            algebra.symmetrise(row);
        }
        return CsrMatrix.fromDense(rows);
    }

    /** The identity plus so many large outer products in the first block. */
    private static SchurMatrix withLargeRank(int constraints, int rank, double size) {
        SplittableRandom random = new SplittableRandom(rank);
        SchurMatrix schur = new SchurMatrix(LAYOUT, constraints(constraints, random), Workers.serial());
        BlockAlgebra algebra = new BlockAlgebra(LAYOUT);
        algebra.addToDiagonal(1, schur.left);
        for (int r = 0; r < rank; r++) {
            double[] u = random.doubles(ORDER, -1, 1).toArray();
            algebra.setEntries(schur.left, (p, q, k) -> schur.left[k] + (p < ORDER ? size * u[p] * u[q] : 0));
        }
        Vectors.copy(schur.left, schur.right);
        return schur;
    }

    private static int steps(SchurMatrix schur, Preconditioners kind) {
        SystemPreconditioner preconditioner =
                kind.create(SystemMatrix.shifted(schur, new double[schur.rows()], Workers.serial()));
        preconditioner.update();
        double[] b = new SplittableRandom(1).doubles(schur.rows()).toArray();
        return new ConjugateGradients(b.length)
                .solve(schur, preconditioner, b, new double[b.length], StoppingTest.relative(1e-6, b), 5000)
                .iterations();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 12, 150})
    void theAssembledMatrixIsTheOneThatProductsApply(int constraints) {
        SchurMatrix schur = withLargeRank(constraints, 3, 1);
        new BlockAlgebra(LAYOUT).setEntries(schur.right, (p, q, k) -> Math.pow(0.5, Math.abs(p - q)));
        assertThat(schur.diagonal()).containsExactly(Operators.toMatrix(schur).diagonal(), within(1e-9));
        SchurFactor factor = new SchurFactor(schur);
        factor.update();
        double[] x = new SplittableRandom(1).doubles(constraints).toArray();
        double[] b = new double[constraints];
        double[] solved = new double[constraints];
        schur.apply(x, b);
        factor.apply(b, solved);
        assertThat(solved).containsExactly(x, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 17})
    void lowRankTakesTheLargeEigenvaluesOut(int rank) {
        SchurMatrix schur = withLargeRank(300, rank, 1e3);
        assertThat(steps(schur, Preconditioners.LOW_RANK)).isLessThan(steps(schur, Preconditioners.JACOBI) / 5);
    }
}
