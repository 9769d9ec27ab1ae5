package dev.slackline.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.direct.internal.ldl.LdlAnalysis;
import dev.slackline.direct.internal.ldl.SparseLdl;
import dev.slackline.direct.internal.ordering.EliminationTree;
import dev.slackline.direct.internal.ordering.MinimumDegree;
import dev.slackline.direct.internal.ordering.Ordering;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
    private static SparsePattern patternOf(CsrMatrix a) {
        return new SparsePattern(
                IntStream.rangeClosed(0, a.rows()).map(a::rowStart).toArray(),
                IntStream.range(0, a.nonzeros()).map(a::column).toArray());
    }

    private static SparseLdl factor(CsrMatrix a, int negative, Workers workers) {
        SparsePattern pattern = patternOf(a);
        EliminationTree tree = Ordering.best(pattern.graph(), Double.POSITIVE_INFINITY, 1, workers);
        SparseLdl ldl = new SparseLdl(new LdlAnalysis(pattern, tree), negative, workers);
        ldl.factor(a.values());
        return ldl;
    }

    private static double[] solve(SparseLdl ldl, double[] b) {
        double[] x = new double[b.length];
        ldl.solve(b, x);
        return x;
    }

    @Property(tries = 100, seed = "1")
    void solvesQuasiDefiniteSystems(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 400);
        int negative = random.nextInt(n + 1);
        CsrMatrix a = Matrices.quasiDefinite(n, negative, random.nextInt(6), random);
        double[] x = random.doubles(n).toArray();
        SparseLdl ldl = factor(a, negative, Workers.serial());
        assertThat(solve(ldl, Matrices.product(a, x))).containsExactly(x, within(1e-11));
        assertThat(ldl.replacedPivots()).isZero();
    }

    @Test
    void singlePrecisionGivesAboutHalfTheDigitsAndCanBeLeft() {
        CsrMatrix a = Matrices.cube(16);
        double[] x = new SplittableRandom(1).doubles(a.rows()).toArray();
        double[] b = Matrices.product(a, x);
        SparseLdl ldl = factor(a, 0, Workers.serial());
        double[] exact = solve(ldl, b);
        ldl.useSinglePrecision(true);
        ldl.factor(a.values());
        assertThat(solve(ldl, b)).isNotEqualTo(exact).containsExactly(x, within(1e-4));
        ldl.useSinglePrecision(false);
        ldl.factor(a.values());
        assertThat(solve(ldl, b)).isEqualTo(exact);
    }

    @Property(tries = 100, seed = "1")
    void solvesUnsymmetricSystemsWithADefiniteSymmetricPart(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 400);
        CsrMatrix definite = Matrices.quasiDefinite(n, 0, random.nextInt(6), random);
        SparsePattern pattern = patternOf(definite);
        LdlAnalysis analysis =
                new LdlAnalysis(pattern, Ordering.best(pattern.graph(), Double.POSITIVE_INFINITY, 1, Workers.serial()));
        int[] position = analysis.positions();
        double[] below = definite.values();
        double[] above = definite.values();
        double[] x = random.doubles(n).toArray();
        double[] b = Matrices.product(definite, x);
        for (int i = 0; i < n; i++) {
            for (int k = pattern.start(i); k < pattern.end(i) && pattern.index(k) < i; k++) {
                int j = pattern.index(k);
                double skew = random.nextDouble(-3, 3);
                b[i] += skew * x[j];
                b[j] -= skew * x[i];
                below[k] += position[i] > position[j] ? skew : -skew;
                above[k] -= position[i] > position[j] ? skew : -skew;
            }
        }
        SparseLdl ldu = new SparseLdl(analysis, row -> 1, false, Workers.serial());
        ldu.factor(below, above);
        assertThat(solve(ldu, b)).containsExactly(x, within(1e-10));
    }

    @Test
    void solvesAgainAndAgainWithAFactorLargeEnoughToShare() {
        CsrMatrix a = Matrices.cube(26);
        SplittableRandom random = new SplittableRandom(1);
        try (Workers two = Workers.owning(2)) {
            SparseLdl ldl = factor(a, 0, two);
            for (int round = 0; round < 3; round++) {
                double[] x = random.doubles(a.rows()).toArray();
                assertThat(solve(ldl, Matrices.product(a, x))).containsExactly(x, within(1e-10));
            }
        }
    }

    @Test
    void threadsDoNotChangeTheBits() {
        CsrMatrix a = Matrices.cube(26);
        double[] b = new SplittableRandom(1).doubles(a.rows()).toArray();
        try (Workers three = Workers.owning(3)) {
            assertThat(solve(factor(a, 0, three), b)).isEqualTo(solve(factor(a, 0, Workers.serial()), b));
        }
    }

    @Test
    void aPivotOfTheWrongSignIsReplaced() {
        SparseLdl ldl = factor(CsrMatrix.fromDense(new double[][] {{1, 2}, {2, 1}}), 0, Workers.serial());
        assertThat(ldl.replacedPivots()).isEqualTo(1);
    }

    @Test
    void minimumDegreeLeavesADenseRowToTheEnd() {
        int n = 2000;
        TripletBuilder arrow = CsrMatrix.builder(n, n);
        IntStream.range(1, n).forEach(i -> arrow.add(i, 0, 1));
        SparsePattern graph = patternOf(arrow.build()).graph();
        int[] order = byMinimumDegree(graph, Workers.serial());
        assertThat(order).doesNotHaveDuplicates().hasSize(n).endsWith(0);
        assertThat(new EliminationTree(graph, order).entries()).isEqualTo(2L * n - 1);
    }

    @Test
    void minimumDegreeOrdersLargeCliquesAlikeOnAnyNumberOfThreads() {
        int n = 2500;
        Random random = new Random(1);
        TripletBuilder edges = CsrMatrix.builder(n, n);
        IntStream.range(1, n).forEach(i -> random.ints(150, 0, i).forEach(j -> edges.add(i, j, 1)));
        SparsePattern graph = patternOf(edges.build()).graph();
        try (Workers three = Workers.owning(3)) {
            assertThat(byMinimumDegree(graph, three)).hasSize(n).isEqualTo(byMinimumDegree(graph, Workers.serial()));
        }
    }

    @Test
    void dissectionBeatsMinimumDegreeOnACube() {
        SparsePattern graph = patternOf(Matrices.cube(24)).graph();
        Workers workers = Workers.serial();
        int[] plain = byMinimumDegree(graph, workers);
        double dissected =
                Ordering.best(graph, Double.POSITIVE_INFINITY, 1000, workers).flops();
        assertThat(dissected).isLessThan(new EliminationTree(graph, plain).flops());
        assertThat(Ordering.best(graph, 1e6, 1, workers))
                .as("an ordering under a hopeless limit")
                .isNull();
    }

    @Test
    void anOrderingThatPausesEndsAsOneThatDoesNot() {
        SparsePattern graph = patternOf(Matrices.cube(16)).graph();
        MinimumDegree paused = new MinimumDegree(graph, new int[graph.rows()], Workers.serial());
        assertThat(paused.advance(1e5, Double.POSITIVE_INFINITY)).isFalse();
        double allowed = 2 * paused.work();
        assertThat(paused.advance(Double.POSITIVE_INFINITY, allowed)).isFalse();
        assertThat(paused.work()).isBetween(allowed, 1.05 * allowed);
        assertThat(paused.advance(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY))
                .isTrue();
        assertThat(paused.order()).isEqualTo(byMinimumDegree(graph, Workers.serial()));
    }

    private static int[] byMinimumDegree(SparsePattern graph, Workers workers) {
        MinimumDegree ordering = new MinimumDegree(graph, new int[graph.rows()], workers);
        assertThat(ordering.advance(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY))
                .isTrue();
        return ordering.order();
    }

    /** A column with a huge weight goes first, and leaves its two rows nothing but the rounding of what it adds. */
    @Test
    void aPivotThatCancelsAmongItsUpdatesDoesNotRuinTheLaterOnes() {
        Random random = new Random(4);
        for (int trial = 0; trial < 50; trial++) {
            double a = 1 + random.nextDouble();
            double b = 1 + random.nextDouble();
            double[][] dense = {{-1e-13, a, b, 0}, {a, 1e-9, 0, 0}, {b, 0, 1e-9, 0}, {0, 0, 0, 1}};
            CsrMatrix matrix = CsrMatrix.fromDense(dense);
            SparsePattern pattern = patternOf(matrix);
            EliminationTree tree = new EliminationTree(pattern.graph(), new int[] {0, 1, 2, 3});
            SparseLdl ldl = new SparseLdl(new LdlAnalysis(pattern, tree), 1, Workers.serial());
            ldl.factor(matrix.values());
            double[] x = {0, b, -a, 0};
            ldl.solve(x, x);
            // Rounding is about 1e-3 there, so a smaller pivot would be an accident.
            assertThat(Math.hypot(x[1], x[2])).isLessThan(500);
        }
    }
}
