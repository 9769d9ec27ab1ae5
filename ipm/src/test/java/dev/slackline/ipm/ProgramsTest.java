package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.assertFindsPlantedOptimum;
import static dev.slackline.ipm.Answers.matrix;
import static dev.slackline.ipm.Answers.solve;
import static dev.slackline.ipm.Answers.using;
import static dev.slackline.ipm.Answers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.slackline.Slackline;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.testsets.Family;
import dev.slackline.testsets.Planted;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ProgramsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Property(tries = 600, seed = "1")
    void findsPlantedLinearOptima(@ForAll long seed, @ForAll LinearSolver solver, @ForAll boolean presolve) {
        SplittableRandom random = new SplittableRandom(seed);
        Planted<Program> planted = Planted.linear(random.nextInt(40), random.nextInt(1, 50), seed);
        Result result = assertFindsPlantedOptimum(planted, using(solver).presolve(presolve));
        if (solver == LinearSolver.ITERATIVE) {
            assertThat(result.statistics().directSteps()).isZero();
        }
    }

    @Property(tries = 600, seed = "1")
    void findsPlantedQuadraticOptima(@ForAll long seed, @ForAll LinearSolver solver, @ForAll boolean presolve) {
        SplittableRandom random = new SplittableRandom(seed);
        Planted<Program> planted =
                Planted.quadratic(random.nextInt(30), random.nextInt(1, 40), random.nextInt(1, 30), seed);
        assertFindsPlantedOptimum(planted, using(solver).presolve(presolve));
    }

    /** Any optimal dual point goes with any optimal primal one, so each half of one answer must fit the other's. */
    @Property(tries = 300, seed = "2")
    void presolveChangesNeitherThePrimalNorTheDualOptimum(@ForAll long seed) {
        Program program = Planted.linear(15, 20, seed).problem();
        Solution on = solve(program, Settings.builder()).solution();
        Solution off = solve(program, Settings.builder().presolve(false)).solution();
        assertThat(program.check(Solution.of(off.x(), on.y(), on.z())).worst()).isLessThan(1e-6);
        assertThat(program.check(Solution.of(on.x(), off.y(), off.z())).worst()).isLessThan(1e-6);
    }

    @Property(tries = 200, seed = "1")
    void provesAContradictionAmongTheRows(@ForAll long seed, @ForAll boolean presolve, @ForAll boolean quadratic) {
        Program base = Planted.quadratic(12, 15, quadratic ? 4 : 0, seed).problem();
        SplittableRandom random = new SplittableRandom(seed);
        double[] one = Vectors.of(15, j -> random.nextInt(-2, 3));
        double[] other = Vectors.of(15, j -> random.nextInt(-2, 3));
        CsrMatrix cycle = matrix(one, other, Vectors.of(15, j -> -one[j] - other[j]));
        Program program = base.toBuilder()
                .subjectTo(
                        Blocks.stacked(base.matrix(), cycle),
                        Vectors.of(15, i -> i < 12 ? base.rowLower(i) : 1),
                        Vectors.of(15, i -> i < 12 ? base.rowUpper(i) : INFINITY))
                .build();
        Result result =
                Slackline.solve(program, Settings.builder().presolve(presolve).build());
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(program.isProvedInfeasibleBy(
                        result.certificate().orElseThrow().toArray(), 1e-8))
                .isTrue();
    }

    /** Two new columns cancel in every row, and together they pay. */
    @Property(tries = 200, seed = "1")
    void provesAnEndlessImprovement(@ForAll long seed, @ForAll boolean presolve) {
        Program base = Planted.linear(12, 15, seed).problem();
        double[] column =
                new SplittableRandom(seed).ints(12, -2, 3).asDoubleStream().toArray();
        CsrMatrix pair = matrix(column, Vectors.of(12, i -> -column[i])).transpose();
        Program program = Program.minimize(
                        Vectors.of(17, j -> j < 15 ? base.sense().sign() * base.cost(j) : -1))
                .subjectTo(
                        Blocks.sideBySide(base.matrix(), pair),
                        Vectors.of(12, base::rowLower),
                        Vectors.of(12, base::rowUpper))
                .bounds(
                        Vectors.of(17, j -> j < 15 ? base.lower(j) : 0),
                        Vectors.of(17, j -> j < 15 ? base.upper(j) : INFINITY))
                .build();
        Result result =
                Slackline.solve(program, Settings.builder().presolve(presolve).build());
        assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
        assertThat(program.isImprovingRay(result.certificate().orElseThrow().toArray(), 1e-8))
                .isTrue();
        assertThat(result.residuals().primal()).isLessThanOrEqualTo(1e-8);
    }

    @Test
    void anImprovingRayDoesNotMakeAnInfeasibleProgramUnbounded() {
        Program program = Program.maximize(1, 0)
                .subjectTo(matrix(vector(0, 1)), vector(-INFINITY), vector(-1))
                .build();
        assertThat(Slackline.solve(program).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void solvesProgramsWithNothingToDecide() {
        assertThat(solve(Program.minimize().constant(3).build(), Settings.builder())
                        .objective())
                .isEqualTo(3);
        Program fixed = Program.minimize(2).bounds(vector(4), vector(4)).build();
        assertThat(solve(fixed, Settings.builder().presolve(false)).objective()).isEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource({
        "FLOW_RANDOM, approximate-cholesky, 1500",
        "FLOW_GRID3D, approximate-cholesky, 1500",
        "TRANSPORT, approximate-cholesky, 1500",
        "MULTICOMMODITY, heavy-columns, 4000",
        "SET_COVER, heavy-columns, 2500",
        "BASIS_PURSUIT, jacobi, 1500"
    })
    void choosesAPreconditionerFromTheStructure(Family family, String preconditioner, int mostInner) {
        Statistics work =
                solve(family.generate(0.03, 1), using(LinearSolver.ITERATIVE)).statistics();
        assertThat(work.preconditioners()).contains(preconditioner);
        assertThat(work.iterations()).isLessThanOrEqualTo(35);
        assertThat(work.krylovIterations()).isLessThanOrEqualTo(mostInner);
    }

    @ParameterizedTest
    @EnumSource
    void everyKrylovMethodSolvesASeparableQuadratic(KrylovMethod krylov) {
        Program flow = (Program) Family.FLOW_GRID3D.generate(0.002, 1);
        TripletBuilder q = CsrMatrix.builder(flow.columns(), flow.columns());
        IntStream.range(0, flow.columns()).forEach(j -> q.add(j, j, j % 3));
        Program program = flow.toBuilder().quadratic(q.build()).build();
        double expected = solve(program, using(LinearSolver.DIRECT)).objective();
        assertThat(solve(program, using(LinearSolver.ITERATIVE).krylov(krylov)).objective())
                .isCloseTo(expected, withinPercentage(1e-5));
    }

    @Test
    void aCoupledQuadraticTakesTheBlockOrTheConstraintPreconditioner() {
        Planted<Program> planted = Planted.quadratic(60, 100, 50, 1);
        assertFindsPlantedOptimum(planted, Settings.builder().krylov(KrylovMethod.MINRES));
        assertFindsPlantedOptimum(planted, Settings.builder().krylov(KrylovMethod.GMRES));
        assertThatThrownBy(() -> solve(planted.problem(), Settings.builder().krylov(KrylovMethod.PCG)))
                .hasMessageContaining("diagonal Q");
    }

    @Test
    void refusesANonconvexObjectiveButNotOneThatIsSoByRounding() {
        Program.Builder box = Program.minimize(-1, -1).bounds(vector(0, 0), vector(1, 1));
        assertThatThrownBy(() -> Slackline.solve(
                        box.quadratic(matrix(vector(1, 2), vector(2, 1))).build()))
                .hasMessageContaining("not convex");
        assertThatThrownBy(() -> Slackline.solve(
                        Program.maximize(1).quadratic(matrix(vector(1))).build()))
                .hasMessageContaining("not convex");
        Program rounded =
                box.quadratic(matrix(vector(1, 1.000001), vector(1.000001, 1))).build();
        assertThat(solve(rounded, Settings.builder()).objective()).isCloseTo(-0.5, within(1e-5));
    }
}
