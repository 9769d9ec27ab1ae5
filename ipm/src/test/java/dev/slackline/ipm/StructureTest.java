package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.assertSolved;
import static dev.slackline.ipm.Answers.solve;
import static dev.slackline.ipm.Answers.using;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.testsets.Planted;
import dev.slackline.testsets.internal.Grid;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each structure that the solver looks for, on a problem that has it. */
class StructureTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int STATES = 1200;
    private static final int ACTIONS = 4;

    /** The balances of a discounted Markov decision process: a row for each state, a column for each action in it. */
    private static CsrMatrix balances(double discount) {
        Random random = new Random(1);
        TripletBuilder a = CsrMatrix.builder(STATES, STATES * ACTIONS);
        for (int j = 0; j < STATES * ACTIONS; j++) {
            a.add(j / ACTIONS, j, 1);
            for (int k = 0; k < 4; k++) {
                a.add(random.nextInt(STATES), j, -discount / 4);
            }
        }
        return a.build();
    }

    private static double[] rewards() {
        return new Random(2).doubles(STATES * ACTIONS, 1, 100).toArray();
    }

    private static Program values(double discount) {
        return Program.minimize(Vectors.filled(STATES, 1))
                .subjectTo(balances(discount).transpose(), rewards(), Vectors.filled(STATES * ACTIONS, INFINITY))
                .bounds(Vectors.filled(STATES, -INFINITY), Vectors.filled(STATES, INFINITY))
                .build();
    }

    private static Result assertMatches(Program program, int mostInner) {
        Result result = solve(program, using(LinearSolver.ITERATIVE));
        assertThat(result.statistics().preconditioners()).containsExactly("matching");
        assertThat(result.statistics().krylovIterations()).isLessThan(mostInner);
        return result;
    }

    @Test
    void aDecisionProcessAndItsTallDualAgree() {
        double[] visits = Vectors.filled(STATES, 1);
        Program occupation = Program.maximize(rewards())
                .subjectTo(balances(0.95), visits, visits)
                .build();
        double objective = assertMatches(occupation, 600).objective();
        assertThat(assertMatches(values(0.95), 600).objective()).isCloseTo(objective, within(1e-7 * objective));
    }

    @Test
    void aReusedSolverFollowsATallProgramToNewEntries() {
        try (Solver solver = Slackline.reusable(using(LinearSolver.ITERATIVE).build())) {
            for (double discount : new double[] {0.95, 0.8}) {
                Result result = assertSolved(values(discount), solver.solve(values(discount)));
                assertThat(result.statistics().preconditioners()).containsExactly("matching");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 70, 0", "3, 17, 0", "3, 17, 20"})
    void aControlProblemTakesFewSteps(int dimensions, int side, double wind) {
        CsrMatrix state = new Grid(side, dimensions).diffusion(wind);
        int n = state.rows();
        Program control = Program.minimize(Vectors.of(2 * n, j -> j < n ? -Math.sin(Math.PI * j / n) : 0))
                .quadratic(Blocks.scalar(2 * n, 1)
                        .scaled(Vectors.of(2 * n, j -> j < n ? 1 : 1e-4), Vectors.filled(2 * n, 1)))
                .subjectTo(Blocks.beside(state, Blocks.scalar(n, -1)), new double[n], new double[n])
                .bounds(Vectors.of(2 * n, j -> j < n ? -INFINITY : 0), Vectors.of(2 * n, j -> j < n ? INFINITY : 20))
                .build();
        assertMatches(control, 600);
    }

    /** Springs along the edges and diagonals of a square lattice, whose left edge is held. */
    private static CsrMatrix springs(int side, IntBinaryOperator unknown) {
        int n = 2 * side * side;
        RowBuilder stretches = new RowBuilder(n, 0);
        for (int node = 0; node < side * side; node++) {
            for (int[] along : new int[][] {{1, 0}, {0, 1}, {1, 1}, {-1, 1}}) {
                int east = node % side + along[0];
                int north = node / side + along[1];
                if (east >= 0 && east < side && north < side) {
                    for (int axis = 0; axis < 2; axis++) {
                        stretches.add(unknown.applyAsInt(node, axis), -along[axis]);
                        stretches.add(unknown.applyAsInt(north * side + east, axis), along[axis]);
                    }
                    stretches.endRow();
                }
            }
        }
        for (int node = 0; node < side * side; node += side) {
            for (int axis = 0; axis < 2; axis++) {
                stretches.add(unknown.applyAsInt(node, axis), 1);
                stretches.endRow();
            }
        }
        CsrMatrix j = stretches.build();
        return j.transpose().times(j);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void multigridKeepsTheDisplacementsOfAnElasticSheetApart(boolean nodeByNode) {
        int side = 70;
        CsrMatrix m = springs(side, (node, axis) -> nodeByNode ? 2 * node + axis : axis * side * side + node);
        double[] gaps = Vectors.filled(m.rows(), 5);
        Lcp sheet = Lcp.of(m, Vectors.of(m.rows(), i -> 1e-3 - m.rowDot(i, gaps)));
        Statistics statistics = solve(sheet, using(LinearSolver.ITERATIVE)).statistics();
        assertThat(statistics.preconditioners()).containsExactly("amg");
        assertThat(statistics.krylovIterations())
                .as("scalar multigrid takes about 2,000")
                .isLessThan(500);
    }

    /** Each column gets a multiple, with the same cost for each unit or a worse one, and with bounds of every kind. */
    @Property(tries = 300, seed = "1")
    void parallelColumnsChangeNoOptimum(@ForAll long seed) {
        Program plain = Planted.linear(8, 12, seed).problem();
        Random random = new Random(seed);
        double[] ratios = Vectors.of(12, j -> random.nextInt(1, 4) * (random.nextBoolean() ? 1 : -0.5));
        double[] lower = Vectors.of(24, j -> j < 12 ? plain.lower(j) : -random.nextInt(3));
        double[] upper = Vectors.of(24, j -> j < 12 ? plain.upper(j) : random.nextInt(3));
        double[] cost = Vectors.of(
                24, j -> j < 12 ? plain.cost(j) : ratios[j - 12] * plain.cost(j - 12) + random.nextInt(-1, 2));
        Program program = (plain.sense() == Sense.MINIMIZE ? Program.minimize(cost) : Program.maximize(cost))
                .subjectTo(
                        Blocks.beside(plain.matrix(), plain.matrix().scaled(Vectors.filled(8, 1), ratios)),
                        Vectors.of(8, plain::rowLower),
                        Vectors.of(8, plain::rowUpper))
                .bounds(lower, upper)
                .build();
        double expected =
                solve(program, using(LinearSolver.DIRECT).presolve(false)).objective();
        Presolve presolve = Presolve.of(program, false, Workers.serial());
        assertThat(presolve.reduced().columns()).isLessThan(24);
        Solution restored = presolve.restore(
                solve(presolve.reduced(), using(LinearSolver.DIRECT).presolve(false))
                        .solution());
        Oracle.assertSolves(program, restored);
        assertThat(program.check(restored).objective()).isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
    }
}
