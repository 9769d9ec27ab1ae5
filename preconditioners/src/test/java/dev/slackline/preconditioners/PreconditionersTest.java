package dev.slackline.preconditioners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.slackline.direct.internal.lu.ExcessiveFillException;
import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.Gmres;
import dev.slackline.krylov.KrylovResult;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.krylov.Outcome;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.preconditioners.internal.basis.BasisPreconditioner;
import dev.slackline.preconditioners.internal.multigrid.Multigrid;
import dev.slackline.preconditioners.internal.network.NetworkStructure;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PreconditionersTest {
    private static final int SIDE = 60;
    private static final int NODES = SIDE * SIDE;

    private final SplittableRandom random = new SplittableRandom(1);

    /** The node-arc incidence matrix of a square lattice. */
    private static CsrMatrix lattice() {
        RowBuilder arcs = new RowBuilder(NODES, 0);
        for (int node = 0; node < NODES; node++) {
            for (int stride : new int[] {1, SIDE}) {
                if (node / stride % SIDE > 0) {
                    arcs.add(node, 1);
                    arcs.add(node - stride, -1);
                    arcs.endRow();
                }
            }
        }
        return arcs.build().transpose();
    }

    private static SystemMatrix diffusion(double[] shifts) {
        return SystemMatrix.shifted(lattice().times(lattice().transpose()), shifts, Workers.serial());
    }

    /** Weights over twelve orders of magnitude, as near an optimum. */
    private SystemMatrix normalEquations(CsrMatrix a) {
        double[] weights = Vectors.of(a.columns(), j -> Math.pow(10, random.nextDouble(-6, 6)));
        return SystemMatrix.normal(a, a.transpose(), weights, Vectors.filled(a.rows(), 1e-6), Workers.serial());
    }

    private int iterations(SystemMatrix matrix, SystemPreconditioner preconditioner) {
        int n = matrix.rows();
        double[] b = new double[n];
        matrix.apply(random.doubles(n, -1, 1).toArray(), b);
        KrylovSolver solver = matrix.isSymmetric() ? new ConjugateGradients(n) : new Gmres(n);
        KrylovResult result =
                solver.solve(matrix, preconditioner, b, new double[n], StoppingTest.relative(1e-9, b), 5000);
        assertThat(result.outcome()).isEqualTo(Outcome.CONVERGED);
        return result.iterations();
    }

    private static SystemPreconditioner ready(PreconditionerProvider kind, SystemMatrix matrix) {
        SystemPreconditioner preconditioner = kind.create(matrix);
        preconditioner.update();
        return preconditioner;
    }

    @ParameterizedTest
    @CsvSource({
        "NONE, 400",
        "JACOBI, 400",
        "SSOR, 130",
        "ILU0, 130",
        "INCOMPLETE_CHOLESKY, 50",
        "APPROXIMATE_CHOLESKY, 50",
        "AMG, 25"
    })
    void followsTheDiagonalOfADiffusion(Preconditioners kind, int mostIterations) {
        double[] shifts = Vectors.filled(NODES, 1e-4);
        SystemMatrix matrix = diffusion(shifts);
        SystemPreconditioner preconditioner = ready(kind, matrix);
        assertThat(iterations(matrix, preconditioner)).isLessThanOrEqualTo(mostIterations);
        Arrays.fill(shifts, 0, NODES / 2, 1e4);
        preconditioner.update();
        assertThat(iterations(matrix, preconditioner))
                .isLessThanOrEqualTo(kind == Preconditioners.NONE ? 5000 : mostIterations);
    }

    @ParameterizedTest
    @EnumSource(
            names = {"ILUT", "LOW_RANK"},
            mode = EnumSource.Mode.EXCLUDE)
    void isSymmetricAndPositive(Preconditioners kind) {
        SystemPreconditioner preconditioner = ready(kind, normalEquations(lattice()));
        double[] u = random.doubles(NODES, -1, 1).toArray();
        double[] v = random.doubles(NODES, -1, 1).toArray();
        double[] pu = new double[NODES];
        double[] pv = new double[NODES];
        double uu = preconditioner.applyAndDot(u, pu);
        double vv = preconditioner.applyAndDot(v, pv);
        assertThat(uu).isPositive().isCloseTo(Vectors.dot(u, pu), withinPercentage(1e-3));
        assertThat(Vectors.dot(u, pv)).isCloseTo(Vectors.dot(v, pu), within(1e-4 * Math.sqrt(uu * vv)));
    }

    @ParameterizedTest
    @CsvSource({"APPROXIMATE_CHOLESKY, 30", "BASIS, 60"})
    void copesWithTheWeightsOfAnOptimumOnADisguisedNetwork(Preconditioners kind, int mostIterations) {
        double[] rowFactors = Vectors.of(NODES, i -> (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 2));
        CsrMatrix a = lattice()
                .scaled(rowFactors, random.doubles(lattice().columns(), 0.5, 2).toArray());
        SystemMatrix matrix = normalEquations(a);
        assertThat(NetworkStructure.isNetwork(a, a.transpose())).isTrue();
        assertThat(iterations(matrix, ready(kind, matrix))).isLessThanOrEqualTo(mostIterations);
    }

    @Test
    void aFirstBasisThatFillsInIsGivenUp() {
        TripletBuilder builder = CsrMatrix.builder(800, 2000);
        IntStream.range(0, 6 * 2000).forEach(k -> builder.add(random.nextInt(800), k / 6, random.nextGaussian()));
        BasisPreconditioner basis = new BasisPreconditioner(normalEquations(builder.build()));
        basis.limitFirstBasis(1e6);
        assertThatThrownBy(basis::update).isInstanceOf(ExcessiveFillException.class);
        BasisPreconditioner ofNetwork = new BasisPreconditioner(normalEquations(lattice()));
        ofNetwork.limitFirstBasis(1e6);
        ofNetwork.update();
        assertThat(ofNetwork.nonzeros()).isPositive();
    }

    @Test
    void theTransposedCycleIsTheTransposeOfTheCycle() {
        double[] drift = Vectors.of(NODES, i -> Math.exp(0.05 * (i % SIDE)));
        CsrMatrix windy = diffusion(new double[NODES]).h().scaled(drift, Vectors.of(NODES, i -> 1 / drift[i]));
        double[] shifts = random.doubles(NODES, 0, 0.1).toArray();
        Multigrid forward = new Multigrid(SystemMatrix.shifted(windy, shifts, Workers.serial()));
        Multigrid backward = forward.transposed(SystemMatrix.shifted(windy.transpose(), shifts, Workers.serial()));
        forward.update();
        backward.update();
        double[] u = random.doubles(NODES).toArray();
        double[] v = random.doubles(NODES).toArray();
        double[] image = new double[NODES];
        forward.apply(u, image);
        double form = Vectors.dot(v, image);
        backward.apply(v, image);
        assertThat(Vectors.dot(u, image)).isCloseTo(form, withinPercentage(1e-8));
    }

    @Test
    void anOddCycleOfLikeSignsIsNoNetwork() {
        CsrMatrix triangle = CsrMatrix.fromDense(new double[][] {{1, 1, 0}, {0, 1, 1}, {1, 0, 1}});
        assertThat(NetworkStructure.isNetwork(triangle, triangle.transpose())).isFalse();
    }

    @Test
    void heavyColumnsKeepsTheFewThatMatter() {
        TripletBuilder builder = CsrMatrix.builder(500, 3000);
        IntStream.range(0, 5 * 3000).forEach(k -> builder.add(random.nextInt(500), k / 5, random.nextGaussian()));
        CsrMatrix a = builder.build();
        double[] weights = Vectors.of(3000, j -> j % 40 == 0 ? Math.pow(10, random.nextDouble(2, 6)) : 1e-2);
        SystemMatrix matrix = SystemMatrix.normal(a, a.transpose(), weights, new double[500], Workers.serial());
        assertThat(iterations(matrix, ready(Preconditioners.HEAVY_COLUMNS, matrix)))
                .isLessThanOrEqualTo(25);
        assertThat(iterations(matrix, ready(Preconditioners.JACOBI, matrix))).isGreaterThan(100);
    }

    @ParameterizedTest
    @CsvSource({"ILU0, 200", "ILUT, 40", "AMG, 30"})
    void suitsAnUnsymmetricMatrix(Preconditioners kind, int mostIterations) {
        CsrMatrix laplacian = diffusion(new double[NODES]).h();
        double[] drift = Vectors.of(NODES, i -> Math.exp(0.05 * (i % SIDE)));
        CsrMatrix windy = laplacian.scaled(drift, Vectors.of(NODES, i -> 1 / drift[i]));
        SystemMatrix matrix = SystemMatrix.shifted(windy, Vectors.filled(NODES, 1e-2), Workers.serial());
        assertThat(iterations(matrix, ready(kind, matrix))).isLessThanOrEqualTo(mostIterations);
        assertThatThrownBy(() -> Preconditioners.INCOMPLETE_CHOLESKY.create(matrix))
                .hasMessageContaining("symmetric");
    }

    @Test
    void incompleteCholeskyShiftsPastABreakdown() {
        CsrMatrix singular = CsrMatrix.fromDense(new double[][] {{1, 1}, {1, 1}});
        SystemMatrix matrix = SystemMatrix.shifted(singular, new double[2], Workers.serial());
        double form =
                ready(Preconditioners.INCOMPLETE_CHOLESKY, matrix).applyAndDot(new double[] {1, -1}, new double[2]);
        assertThat(form).isBetween(1.0, 1e4);
    }

    @Test
    void anUnknownIdListsTheKnownOnes() {
        assertThatThrownBy(() -> Preconditioners.parse("magic")).hasMessageContainingAll("'magic'", "heavy-columns");
    }

    @Test
    void parametersAreSetByNameAndBecomePartOfTheId() {
        SystemMatrix matrix = diffusion(Vectors.filled(NODES, 1e-4));
        PreconditionerProvider generous = Preconditioners.parse("incomplete-cholesky:30");
        assertThat(generous.id()).isEqualTo("incomplete-cholesky:fill=30");
        assertThat(ready(generous, matrix).nonzeros())
                .isGreaterThan(
                        3 * ready(Preconditioners.INCOMPLETE_CHOLESKY, matrix).nonzeros());
        assertThat(Preconditioners.parse("ILUT:fill=2:drop=0.1").id()).isEqualTo("ilut:drop=0.1:fill=2");
    }

    @ParameterizedTest
    @CsvSource({
        "jacobi:1, no parameters",
        "ssor:speed=1, relaxation",
        "ssor:2, from 0.01 to 1.99",
        "ssor:fast, not a number",
        "ilut:fill=1.5, whole number",
        "ilut:0.1:drop=0.2, twice"
    })
    void aBadArgumentIsNamed(String text, String cause) {
        assertThatThrownBy(() -> Preconditioners.parse(text)).hasMessageContaining(cause);
    }
}
