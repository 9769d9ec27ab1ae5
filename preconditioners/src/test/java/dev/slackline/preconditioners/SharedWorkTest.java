package dev.slackline.preconditioners;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.KrylovResult;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Preconditioners that share their work among threads only on large matrices. */
class SharedWorkTest {
    private static final int SIDE = 210;
    private static final int NODES = SIDE * SIDE;

    /** A lattice of springs along the given directions, of the given stiffness, with so many unknowns to a node. */
    private static CsrMatrix springs(int unknowns, double[][] springs) {
        RowBuilder stretches = new RowBuilder(unknowns * NODES, 0);
        for (int node = 0; node < NODES; node++) {
            for (double[] spring : springs) {
                int east = node % SIDE + (int) spring[0];
                int north = node / SIDE + (int) spring[1];
                for (int axis = 0; axis < unknowns; axis++) {
                    double entry = Math.sqrt(spring[2]) * (unknowns == 1 ? 1 : spring[axis]);
                    stretches.add(unknowns * node + axis, entry);
                    if (east >= 0 && east < SIDE && north < SIDE) {
                        stretches.add(unknowns * (north * SIDE + east) + axis, -entry);
                    }
                }
                stretches.endRow();
            }
        }
        CsrMatrix j = stretches.build();
        return j.transpose().times(j);
    }

    private static double[] solve(CsrMatrix h, Preconditioners kind, int threads, int mostIterations) {
        try (Workers workers = Workers.owning(threads)) {
            SystemMatrix matrix = SystemMatrix.shifted(h, Vectors.filled(h.rows(), 1e-3), workers);
            SystemPreconditioner preconditioner = kind.create(matrix);
            preconditioner.update();
            double[] planted = new SplittableRandom(1).doubles(h.rows()).toArray();
            double[] b = Vectors.of(h.rows(), i -> h.rowDot(i, planted) + 1e-3 * planted[i]);
            double[] x = new double[b.length];
            KrylovResult result = new ConjugateGradients(b.length, workers)
                    .solve(matrix, preconditioner, b, x, StoppingTest.relative(1e-10, b), 2000);
            assertThat(result.iterations()).isLessThanOrEqualTo(mostIterations);
            assertThat(Vectors.maxAbs(Vectors.of(x.length, i -> x[i] - planted[i])))
                    .isLessThan(1e-5);
            return x;
        }
    }

    @Test
    void incompleteCholeskyBySubdomainsIsAsStrongAndRepeats() {
        CsrMatrix diffusion = springs(1, new double[][] {{1, 0, 1}, {0, 1, 1}});
        assertThat(solve(diffusion, Preconditioners.INCOMPLETE_CHOLESKY, 3, 75))
                .isEqualTo(solve(diffusion, Preconditioners.INCOMPLETE_CHOLESKY, 1, 75));
    }

    /** Only the later row of each pair is coupled to the earlier, so the pattern is unsymmetric. */
    @Test
    void incompleteLuBySubdomainsIsExactOnATriangleAndRepeats() {
        RowBuilder upwind = new RowBuilder(NODES, 0);
        for (int node = 0; node < NODES; node++) {
            upwind.add(node, 2);
            if (node >= SIDE) {
                upwind.add(node - SIDE, -1);
            }
            upwind.endRow();
        }
        CsrMatrix h = upwind.build();
        double[] planted = new SplittableRandom(1).doubles(NODES).toArray();
        double[] b = Vectors.of(NODES, i -> h.rowDot(i, planted));
        double[][] x = new double[2][NODES];
        for (int run = 0; run < 2; run++) {
            try (Workers workers = Workers.owning(1 + 2 * run)) {
                SystemPreconditioner ilut = Preconditioners.parse("ilut:drop=0:fill=100")
                        .create(SystemMatrix.shifted(h, new double[NODES], workers));
                ilut.update();
                ilut.apply(b, x[run]);
            }
        }
        assertThat(Vectors.maxAbs(Vectors.of(NODES, i -> x[0][i] - planted[i]))).isLessThan(1e-12);
        assertThat(x[1]).isEqualTo(x[0]);
    }

    @Test
    void multigridSmoothsTheNodesOfAFibrousSheetWholeAndRepeats() {
        CsrMatrix sheet = springs(2, new double[][] {{1, 0, 1}, {0, 1, 1}, {-1, 1, 1}, {1, 1, 100}});
        assertThat(solve(sheet, Preconditioners.AMG, 3, 95)).isEqualTo(solve(sheet, Preconditioners.AMG, 1, 95));
    }
}
