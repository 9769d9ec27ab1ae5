package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.ipm.PlantedCones.Planted;
import dev.slackline.ipm.PlantedCones.Shape;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.Answer;
import dev.slackline.problems.Cone;
import dev.slackline.problems.Cone.Kind;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Constraint;
import dev.slackline.problems.Expression;
import dev.slackline.problems.Model;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.problems.Variable;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Family;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConicTest {
    private static final int SEEDS = 12;
    private static final List<Shape> MIXED = List.of(
            new Shape(null, 4),
            new Shape(Kind.SECOND_ORDER, 3),
            new Shape(Kind.EXPONENTIAL, 3),
            new Shape(Kind.SEMIDEFINITE, 6),
            new Shape(Kind.ROTATED, 9),
            new Shape(Kind.POWER, 3));

    static Stream<List<Shape>> products() {
        Stream<Shape> single = Stream.of(
                new Shape(Kind.SECOND_ORDER, 4),
                new Shape(Kind.SECOND_ORDER, 12),
                new Shape(Kind.ROTATED, 3),
                new Shape(Kind.ROTATED, 10),
                new Shape(Kind.EXPONENTIAL, 3),
                new Shape(Kind.POWER, 3),
                new Shape(Kind.SEMIDEFINITE, 10));
        return Stream.concat(single.map(shape -> List.of(shape, shape, shape)), Stream.of(MIXED));
    }

    private static void assertSolves(Planted planted, Settings.Builder settings) {
        Result result = Slackline.solve(planted.program(), settings.build());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective())
                .isCloseTo(planted.objective(), within(1e-6 * (1 + Math.abs(planted.objective()))));
        assertThat(result.statistics().iterations()).isLessThan(40);
    }

    @ParameterizedTest
    @MethodSource("products")
    void aPlantedOptimumIsFound(List<Shape> shapes) {
        for (int seed = 0; seed < SEEDS; seed++) {
            PlantedCones cones = new PlantedCones(shapes, seed);
            assertSolves(cones.optimalInRows(), Settings.builder());
            assertSolves(cones.optimalInColumns(0), Settings.builder().presolve(seed % 2 == 0));
            assertSolves(cones.optimalInColumns(0.5), Settings.builder().scaling(seed % 2 == 0));
        }
    }

    @ParameterizedTest
    @MethodSource("products")
    void krylovStepsFindItToo(List<Shape> shapes) {
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            PlantedCones cones = new PlantedCones(shapes, seed);
            assertSolves(cones.optimalInRows(), Settings.builder().linearSolver(LinearSolver.ITERATIVE));
            assertSolves(cones.optimalInColumns(0), Settings.builder().preconditioner(Preconditioners.BASIS));
        }
    }

    @ParameterizedTest
    @MethodSource("products")
    void plantedRaysAreFound(List<Shape> shapes) {
        for (int seed = 0; seed < SEEDS; seed++) {
            PlantedCones cones = new PlantedCones(shapes, seed);
            ConicProgram infeasible = cones.infeasible();
            Result proof = Slackline.solve(infeasible);
            assertThat(proof.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
            assertThat(infeasible.isProvedInfeasibleBy(
                            proof.certificate().orElseThrow().toArray(), 0))
                    .isTrue();
            ConicProgram unbounded = cones.unbounded();
            Result ray = Slackline.solve(unbounded);
            assertThat(ray.status()).as("seed %d", seed).isEqualTo(Status.UNBOUNDED);
            assertThat(unbounded.isImprovingRay(ray.certificate().orElseThrow().toArray(), 0))
                    .isTrue();
            assertThat(ray.residuals().primal()).isLessThan(1e-8);
        }
    }

    @Test
    void theAnswerIsTheSameOnAnyNumberOfThreads() {
        Problem problem = Family.TOTAL_VARIATION.generate(0.008, 1);
        Result alone = Slackline.solve(problem, Settings.builder().threads(1).build());
        assertThat(alone.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Slackline.solve(problem, Settings.builder().threads(3).build())
                        .solution())
                .isEqualTo(alone.solution());
    }

    @Test
    void aTallProgramIsFactoredInItsVariables() {
        Problem problem = Family.TOTAL_VARIATION.generate(0.04, 1);

        Result reduced = Slackline.solve(problem);
        Result bordered = Slackline.solve(
                problem, Settings.builder().linearSolver(LinearSolver.DIRECT).build());

        assertThat(List.of(reduced.status(), bordered.status())).containsOnly(Status.OPTIMAL);
        assertThat(reduced.objective()).isCloseTo(bordered.objective(), within(1e-6 * bordered.objective()));
        assertThat(reduced.statistics().peakFactorNonzeros())
                .isLessThan(bordered.statistics().peakFactorNonzeros() * 9 / 10);
    }

    /** The nearest point to (1, 2, ..., n) whose elements sum to 0. */
    @Test
    void aLongConeKeepsTheFactorSparse() {
        int n = 5000;
        Model model = new Model("");
        List<Variable> x = model.variableArray("x", n);
        Variable distance = model.variable("distance");
        Constraint sum = model.constraint("sum").equalTo(0);
        x.forEach(each -> sum.add(1, each.free()));
        List<Expression> offsets = IntStream.range(0, n)
                .mapToObj(j -> model.expression().add(1, x.get(j)).add(-1.0 - j))
                .toList();
        model.constraint("ball").addNorm(1, offsets).add(-1, distance).atMost(0);
        model.minimize().add(1, distance);
        Result result = Slackline.solve(model.toProblem());
        assertThat(result.objective()).isCloseTo(Math.sqrt(n) * (n + 1) / 2, within(1e-2));
        assertThat(result.statistics().peakFactorNonzeros()).isLessThan(30L * n);
    }

    @Test
    void aQuadraticConstraintHasItsPriceByName() {
        Model model = new Model("");
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        Constraint risk =
                model.constraint("risk").addProduct(1, x, x).addProduct(1, y, y).atMost(25);
        Constraint loose =
                model.constraint("loose").addProduct(-1, x, x).add(1, y).atLeast(-100);
        model.maximize().add(3, x).add(4, y);
        Answer answer = Slackline.solve(model.toProblem()).answer(model);
        assertThat(answer.value(x)).isCloseTo(3, within(1e-3));
        assertThat(answer.activity(risk)).isCloseTo(25, within(1e-6));
        assertThat(answer.dual(risk)).as("the derivative of 5 sqrt(b)").isCloseTo(0.5, within(1e-4));
        assertThat(answer.activity(loose)).isCloseTo(-5, within(1e-2));
        assertThat(answer.dual(loose)).isCloseTo(0, within(1e-6));
    }

    @Test
    void ballsThatMissEachOtherGiveNoFigures() {
        Model model = new Model("");
        Variable x = model.variable("x").free();
        Variable y = model.variable("y").free();
        for (double centre : new double[] {0, 2.1}) {
            List<Expression> offset = List.of(
                    model.expression().add(1, x).add(-centre),
                    model.expression().add(1, y));
            model.constraint("").addNorm(1, offset).atMost(1);
        }
        Result result = Slackline.solve(model.toProblem());
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThatThrownBy(() -> result.answer(model).value(x)).hasMessageContaining("infeasible");
    }

    /** |(x, 1)| &le; x + gap holds from x = 1 / (2 gap) on. Rays that miss a proof only by rounding abound. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 1e-9, 1e-12})
    void aProgramThatIsFeasibleOnlyFarOutIsNotCalledInfeasible(double gap) {
        Model model = new Model("");
        Variable x = model.variable("x").free();
        model.constraint("")
                .addNorm(
                        1,
                        List.of(model.expression().add(1, x), model.expression().add(1)))
                .add(-1, x)
                .atMost(gap);
        assertThat(Slackline.solve(model.toProblem()).status()).isNotIn(Status.UNBOUNDED, Status.INFEASIBLE);
    }

    /** The least t with t &ge; exp(power), and the greatest x with exp(x) &le; that much. */
    @ParameterizedTest
    @ValueSource(doubles = {20, 40, 44})
    void aHugeExponentialIsNoRay(double power) {
        double[] none = Vectors.filled(3, Double.POSITIVE_INFINITY);
        Program least = Program.minimize(1)
                .subjectTo(CsrMatrix.fromDense(new double[][] {{1}, {0}, {0}}), new double[] {0, -1, -power}, none)
                .build();
        Program greatest = Program.maximize(1)
                .subjectTo(
                        CsrMatrix.fromDense(new double[][] {{0}, {0}, {1}}),
                        new double[] {-Math.exp(power), -1, 0},
                        none)
                .build();
        for (Program linear : List.of(least, greatest)) {
            Result result = Slackline.solve(ConicProgram.of(linear, List.of(Cone.exponential(0)), List.of()));
            assertThat(result.status()).isNotIn(Status.UNBOUNDED, Status.INFEASIBLE);
            double expected = linear.sense() == Sense.MINIMIZE ? Math.exp(power) : power;
            assertThat(!result.isOptimal() || Math.abs(result.objective() / expected - 1) < 1e-5)
                    .as("%s", result)
                    .isTrue();
        }
    }

    /** The greatest y with y^2 &le; x, where x is free, has no ray. It may not be called optimal. */
    @Test
    void aProgramThatIsUnboundedAlongACurveGetsNoFalseOptimum() {
        Model model = new Model("");
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.constraint("").addProduct(1, y, y).add(-1, x).atMost(0);
        model.maximize().add(1, y);
        assertThat(Slackline.solve(model.toProblem()).status()).isNotIn(Status.OPTIMAL, Status.INFEASIBLE);
    }

    @Test
    void withNoConesItIsSolvedAsAProgram() {
        Program linear = (Program) Family.FLOW_RANDOM.generate(0.002, 1);
        assertThat(Slackline.solve(ConicProgram.of(linear, List.of(), List.of()))
                        .solution())
                .isEqualTo(Slackline.solve(linear).solution());
    }

    @Test
    void aPapersMethodIsRefused() {
        ConicProgram program = new PlantedCones(MIXED, 1).optimalInRows().program();
        Settings settings = Settings.builder()
                .method(InexactKmm.defaults(InexactKmm.Variant.PLAIN))
                .build();
        assertThatThrownBy(() -> Slackline.solve(program, settings)).hasMessageContaining("not for conic programs");
    }
}
