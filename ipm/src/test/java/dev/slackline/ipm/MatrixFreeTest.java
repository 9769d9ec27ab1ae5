package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.assertSolved;
import static dev.slackline.ipm.Answers.solve;
import static dev.slackline.ipm.Answers.using;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.MatrixFree;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Family;
import dev.slackline.testsets.Planted;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFreeTest {
    private final Lcp membrane = (Lcp) Family.OBSTACLE2D.generate(0.001, 1);
    private final CsrMatrix m = (CsrMatrix) membrane.operator();
    private final double[] expected = Slackline.solve(membrane).x();

    /** A caller's operator that can be made to fail. */
    private static final class Hidden implements LinearOperator {
        private final CsrMatrix matrix;
        int productsUntilFailure = Integer.MAX_VALUE;

        Hidden(CsrMatrix matrix) {
            this.matrix = matrix;
        }

        @Override
        public int rows() {
            return matrix.rows();
        }

        @Override
        public int columns() {
            return matrix.columns();
        }

        @Override
        public void apply(double[] x, double[] y) {
            matrix.apply(x, y);
            y[0] = productsUntilFailure-- > 0 ? y[0] : Double.NaN;
        }
    }

    @Test
    void anOperatorServesWithOrWithoutItsDiagonal() {
        Hidden bare = new Hidden(m);
        for (LinearOperator operator : List.of(
                bare, MatrixFree.symmetric(bare), MatrixFree.symmetric(bare).withDiagonal(m.diagonal()))) {
            assertThat(solve(membrane.withMatrix(operator), Settings.builder()).x())
                    .containsExactly(expected, within(1e-4));
        }
    }

    @Test
    void theCallerMayBringAPreconditioner() {
        PreconditionerProvider own = PreconditionerProvider.of("own", system -> new SystemPreconditioner() {
            private final double[] diagonal = m.diagonal();

            @Override
            public void update() {
                Arrays.setAll(diagonal, i -> m.get(i, i) + system.shift(i));
            }

            @Override
            public void apply(double[] r, double[] z) {
                Arrays.setAll(z, i -> r[i] / diagonal[i]);
            }
        });
        Result result = solve(
                membrane.withMatrix(MatrixFree.symmetric(new Hidden(m))),
                Settings.builder().preconditioner(own));
        assertThat(result.statistics().preconditioners()).containsExactly("own");
    }

    @Test
    void whatNeedsEntriesIsRefused() {
        Lcp lcp = membrane.withMatrix(new Hidden(m));
        assertThatThrownBy(() -> solve(lcp, using(LinearSolver.DIRECT))).hasMessageContaining("matrix-free");
        assertThatThrownBy(() -> solve(lcp, Settings.builder().preconditioner(Preconditioners.AMG)))
                .hasMessageContaining("matrix-free");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 40, 200})
    void aNanFromTheOperatorIsNamedAndTheSolverStaysUsable(int goodProducts) {
        Hidden operator = new Hidden(m);
        Lcp lcp = membrane.withMatrix(MatrixFree.symmetric(operator));
        try (Solver solver = Slackline.reusable(Settings.defaults())) {
            operator.productsUntilFailure = goodProducts;
            assertThatThrownBy(() -> solver.solve(lcp)).hasMessageContainingAll("operator M", "NaN");
            operator.productsUntilFailure = Integer.MAX_VALUE;
            assertSolved(lcp, solver.solve(lcp));
        }
    }

    @Property(tries = 100, seed = "1")
    void aGramMatrixGivesTheSlacksOfItsProduct(@ForAll long seed, @ForAll LinearSolver solver) {
        CsrMatrix j = Planted.linear(30, 12, seed).problem().matrix();
        SplittableRandom random = new SplittableRandom(seed);
        GramMatrix gram = GramMatrix.of(j, random.doubles(12, 0.1, 10).toArray());
        double[] velocity = random.doubles(12, -1, 1).toArray();
        Lcp lcp = Lcp.of(gram, Vectors.of(30, i -> j.rowDot(i, velocity) + i % 2));
        double[] slacks = solve(lcp.withMatrix(gram.toMatrix()), Settings.builder())
                .solution()
                .z();
        assertThat(solve(lcp, using(solver)).solution().z()).containsExactly(slacks, within(1e-2));
    }

    @Test
    void aProgramNeedsOnlyProductsWithItsMatrix() {
        Program cover = (Program) Family.SET_COVER.generate(0.005, 1);
        Program free = cover.toBuilder()
                .subjectTo(
                        cover.matrix().on(Workers.serial()),
                        Vectors.of(cover.rows(), cover::rowLower),
                        Vectors.of(cover.rows(), cover::rowUpper))
                .build();
        assertThat(solve(free, Settings.builder()).objective())
                .isCloseTo(Slackline.solve(cover).objective(), withinPercentage(1e-5));
    }
}
