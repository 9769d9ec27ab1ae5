package dev.slackline.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.problems.Basis;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.simplex.internal.Ending;
import dev.slackline.simplex.internal.FarkasRow;
import dev.slackline.simplex.internal.Simplex;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The method alone, so that no fallback to the interior can hide a fault. */
class SimplexTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Simplex fromRows(Program program) {
        Simplex simplex = new Simplex(program, Workers.serial());
        simplex.startFrom(Basis.of(
                Collections.nCopies(program.columns(), BasisStatus.LOWER),
                Collections.nCopies(program.rows(), BasisStatus.BASIC)));
        return simplex;
    }

    private static Solution solved(Program program, long mostSteps) {
        Simplex simplex = fromRows(program);
        assertThat(simplex.run(1e-9, mostSteps, row -> FarkasRow.Finding.FINAL_PROOF))
                .isEqualTo(Ending.OPTIMAL);
        return simplex.solution();
    }

    @Test
    void doesNotCycleOnTheExampleOfBeale() {
        CsrMatrix a = CsrMatrix.fromDense(new double[][] {{0.25, -60, -0.04, 9}, {0.5, -90, -0.02, 3}, {0, 0, 1, 0}});
        Program program = Program.minimize(-0.75, 150, -0.02, 6)
                .subjectTo(a, Vectors.filled(3, -INFINITY), new double[] {0, 0, 1})
                .build();
        assertThat(solved(program, 20).x()).containsExactly(new double[] {0.04, 0, 1, 0}, within(1e-15));
    }

    @Test
    void oneDualStepFlipsManyBounds() {
        int n = 50;
        Program knapsack = Program.minimize(Vectors.of(n, j -> j + 1))
                .subjectTo(
                        CsrMatrix.fromDense(new double[][] {Vectors.filled(n, 1)}),
                        new double[] {30.5},
                        new double[] {INFINITY})
                .bounds(new double[n], Vectors.filled(n, 1))
                .build();
        assertThat(solved(knapsack, 1).x()).containsExactly(Vectors.of(n, j -> j < 30 ? 1 : j == 30 ? 0.5 : 0));
    }

    /** Every vertex is highly degenerate, and with few distinct costs so is the dual. One row is dependent. */
    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void findsAPlantedAssignmentAmongTies(int sign) {
        int side = 60;
        Random random = new Random(1);
        TripletBuilder a = CsrMatrix.builder(2 * side, side * side);
        for (int j = 0; j < side * side; j++) {
            a.add(j / side, j, 1);
            a.add(side + j % side, j, 1);
        }
        double[] costs =
                Vectors.of(side * side, j -> sign * 5 + (j % side == 7 * (j / side) % side ? 0 : random.nextInt(1, 3)));
        double[] ones = Vectors.filled(2 * side, 1);
        Solution vertex =
                solved(Program.minimize(costs).subjectTo(a.build(), ones, ones).build(), 5000);
        assertThat(vertex.x()).containsExactly(Vectors.of(side * side, j -> j % side == 7 * (j / side) % side ? 1 : 0));
    }

    @Test
    void endsAtTheEdgeThatNothingBlocks() {
        Simplex simplex = fromRows(Program.maximize(1, 0)
                .subjectTo(CsrMatrix.fromDense(new double[][] {{1, -1024}}), new double[] {-INFINITY}, new double[] {1})
                .build());
        assertThat(simplex.run(1e-9, 10, row -> FarkasRow.Finding.FINAL_PROOF)).isEqualTo(Ending.UNBOUNDED);
        assertThat(simplex.primalRay()[1]).isPositive().isEqualTo(simplex.primalRay()[0] / 1024);
    }

    /** The later rows tie for the greatest violation, and are too many for the list from which one is chosen. */
    @Test
    void aColdRunPausesAndGoesOnThroughManyTies() {
        int n = 600;
        double[] demands = Vectors.of(n, i -> i < n / 2 ? 1 : 2);
        Program program = Program.minimize(Vectors.filled(n, 1))
                .subjectTo(Blocks.scalar(n, 1), demands, Vectors.filled(n, INFINITY))
                .build();
        Simplex simplex = new Simplex(program, Workers.serial());
        simplex.startFromLogicals(1e-9);
        assertThat(simplex.goOn(1e-9, 100, row -> FarkasRow.Finding.FINAL_PROOF))
                .isNull();
        assertThat(simplex.violators()).isEqualTo(n - 100);
        assertThat(simplex.goOn(1e-9, 2L * n, row -> FarkasRow.Finding.FINAL_PROOF))
                .isEqualTo(Ending.OPTIMAL);
        assertThat(simplex.solution().x()).containsExactly(demands);
    }
}
