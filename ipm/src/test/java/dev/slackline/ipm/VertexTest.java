package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.assertSolved;
import static dev.slackline.ipm.Answers.matrix;
import static dev.slackline.ipm.Answers.solve;
import static dev.slackline.ipm.Answers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.problems.Answer;
import dev.slackline.problems.Basis;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Constraint;
import dev.slackline.problems.Interval;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Model;
import dev.slackline.problems.Objective;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.Variable;
import dev.slackline.testsets.Planted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class VertexTest {
    private static final Settings VERTEX =
            Settings.builder().vertex(true).threads(1).build();
    private static final Settings RANGES =
            Settings.builder().ranges(true).threads(1).build();

    /** Small whole numbers, so that ties and dependent rows are common, with every kind of bound. It has an optimum. */
    private static Model degenerate(Random random) {
        Model model = new Model("degenerate");
        int n = random.nextInt(2, 25);
        int[] x = random.ints(n, -2, 3).toArray();
        int sign = random.nextBoolean() ? 1 : -1;
        Objective objective = sign > 0 ? model.minimize() : model.maximize();
        for (int j = 0; j < n; j++) {
            double[] bounds = around(x[j], random);
            objective.add(
                    sign * price(x[j], bounds, random), model.variable("x" + j).between(bounds[0], bounds[1]));
        }
        for (int i = random.nextInt(20); i > 0; i--) {
            int[] row = random.ints(n, -6, 7)
                    .map(entry -> Math.abs(entry) > 2 ? 0 : entry)
                    .toArray();
            int activity = IntStream.range(0, n).map(j -> row[j] * x[j]).sum();
            double[] bounds = around(activity, random);
            int dual = price(activity, bounds, random);
            Constraint constraint = model.constraint("r" + i).between(bounds[0], bounds[1]);
            for (int j = 0; j < n; j++) {
                constraint.add(row[j], model.variables().get(j));
                objective.add(sign * dual * row[j], model.variables().get(j));
            }
        }
        return model;
    }

    private static double[] around(int value, Random random) {
        double[] gaps = {0, 0, 2, Double.POSITIVE_INFINITY};
        return vector(value - gaps[random.nextInt(4)], value + gaps[random.nextInt(4)]);
    }

    private static int price(int value, double[] bounds, Random random) {
        return random.nextInt(value == bounds[1] ? -2 : 0, value == bounds[0] ? 3 : 1);
    }

    /** Asserts that the nonbasics are on their bounds, and that the basics are independent and have no multipliers. */
    private static Result assertVertex(Program program, Result result) {
        Solution point = assertSolved(program, result).solution();
        Basis basis = point.basis().orElseThrow();
        int m = program.rows();
        List<double[]> basics = new ArrayList<>();
        for (int j = 0; j < program.columns(); j++) {
            int column = j;
            assertHeld(basis.columns().get(j), point.x(j), point.z(j), program.lower(j), program.upper(j));
            if (basis.columns().get(j) == BasisStatus.BASIC) {
                basics.add(PlantedModel.vector(m, i -> program.matrix().get(i, column)));
            }
        }
        for (int i = 0; i < m; i++) {
            int row = i;
            double activity = program.matrix().rowDot(i, point.x());
            assertHeld(basis.rows().get(i), activity, point.y(i), program.rowLower(i), program.rowUpper(i));
            if (basis.rows().get(i) == BasisStatus.BASIC) {
                basics.add(PlantedModel.vector(m, k -> k == row ? 1 : 0));
            }
        }
        assertThat(basics).hasSize(m);
        assertIndependent(basics);
        return result;
    }

    private static void assertHeld(BasisStatus status, double value, double multiplier, double lower, double upper) {
        if (status == BasisStatus.BASIC) {
            assertThat(multiplier).isZero();
        } else {
            double bound = status == BasisStatus.LOWER ? lower : status == BasisStatus.UPPER ? upper : 0;
            assertThat(value).isCloseTo(bound, within(1e-10));
        }
    }

    private static void assertIndependent(List<double[]> vectors) {
        for (int k = 0; k < vectors.size(); k++) {
            double[] own = vectors.get(k);
            int pivot = IntStream.range(0, own.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> Math.abs(own[i])))
                    .orElseThrow();
            assertThat(Math.abs(own[pivot])).isGreaterThan(1e-8);
            for (double[] later : vectors.subList(k + 1, vectors.size())) {
                double factor = later[pivot] / own[pivot];
                Arrays.setAll(later, i -> later[i] - factor * own[i]);
            }
        }
    }

    @Property(tries = 300, seed = "1")
    void crossoverReachesAVertexOfADegenerateProgram(@ForAll long seed) {
        Program program = degenerate(new Random(seed)).toProgram();
        assertVertex(program, Slackline.solve(program, VERTEX));
    }

    @Property(tries = 300, seed = "1")
    void anyStatusesAtAllAreAStartForTheSimplexMethod(@ForAll long seed) {
        Random random = new Random(seed);
        Program program = degenerate(random).toProgram();
        List<BasisStatus> statuses = random.ints(program.columns() + program.rows(), 0, 4)
                .mapToObj(k -> List.of(BasisStatus.values()).get(k))
                .toList();
        Basis basis =
                Basis.of(statuses.subList(0, program.columns()), statuses.subList(program.columns(), statuses.size()));
        Result result = assertVertex(program, Slackline.solve(program, VERTEX, basis.asStartFor(program)));
        assertThat(result.statistics().iterations()).isZero();
    }

    @Property(tries = 200, seed = "1")
    void theVerdictFromABasisDoesNotDependOnTheUnits(@ForAll long seed) {
        Random random = new Random(seed);
        Status verdict =
                List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED).get(random.nextInt(3));
        PlantedModel plain = PlantedModel.of(verdict, false, random);
        PlantedModel model = plain.inUnits(
                PlantedModel.vector(plain.b().length, i -> Math.scalb(1.0, random.nextInt(-20, 20))),
                PlantedModel.vector(plain.x().length, j -> Math.scalb(1.0, random.nextInt(-20, 20))),
                Math.scalb(1.0, random.nextInt(-20, 20)));
        Program program = model.toProgram(Double.POSITIVE_INFINITY, 0);
        Result warm =
                Slackline.solve(program, VERTEX, Basis.of(List.of(), List.of()).asStartFor(program));
        for (Result result : List.of(warm, Slackline.solve(program, VERTEX))) {
            assertThat(result.status()).isEqualTo(verdict);
            if (verdict == Status.OPTIMAL) {
                assertThat(result.solution().basis()).isPresent();
                assertThat(result.objective()).isCloseTo(model.optimum(), within(1e-9 * model.objectiveTerms()));
            }
        }
    }

    @Test
    void aTransportModelWithTiesGetsWholeNumbers() {
        Model model = new Model("transport");
        for (int j = 0; j < 9; j++) {
            Variable shipped = model.variable("ship" + j);
            model.minimize().add(1, shipped);
            for (String name : List.of("from" + j / 3, "to" + j % 3)) {
                model.findConstraint(name)
                        .orElseGet(() -> model.constraint(name).equalTo(10))
                        .add(1, shipped);
            }
        }
        assertThat(Slackline.solve(model.toProgram(), VERTEX).x()).containsOnly(0, 10);
    }

    @Test
    void rangesOfAWorkshopAreThoseFoundByHand() {
        Model model = new Model("workshop");
        Variable chairs = model.variable("chairs");
        Variable tables = model.variable("tables");
        Variable stools = model.variable("stools");
        Constraint wood = model.constraint("wood")
                .add(2, chairs)
                .add(5, tables)
                .add(1, stools)
                .atMost(200);
        Constraint hours =
                model.constraint("hours").add(4, chairs).add(2, tables).atMost(160);
        Constraint space = model.constraint("space").add(1, tables).atMost(35);
        model.maximize().add(30, chairs).add(60, tables).add(5, stools);
        Answer answer = model.answer(Slackline.solve(model.toProgram(), RANGES).solution());

        assertThat(answer.status(chairs)).isEqualTo(BasisStatus.BASIC);
        assertThat(answer.status(stools)).isEqualTo(BasisStatus.LOWER);
        assertThat(answer.status(wood)).isEqualTo(BasisStatus.UPPER);
        assertRange(answer.costRange(chairs), 24, 80);
        assertRange(answer.costRange(tables), 35, 75);
        assertThat(answer.costRange(stools)).isEqualTo(new Interval(Double.NEGATIVE_INFINITY, 11.25));
        assertRange(answer.boundRange(wood).orElseThrow(), 80, 220);
        assertRange(answer.boundRange(hours).orElseThrow(), 120, 400);
        assertThat(answer.boundRange(space)).isEmpty();
    }

    private static void assertRange(Interval range, double low, double high) {
        assertThat(vector(range.low(), range.high())).containsExactly(vector(low, high), within(1e-10));
    }

    @Property(tries = 100, seed = "1")
    void anEditedModelGoesOnFromItsLastBasis(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = degenerate(random);
        Answer before = model.answer(Slackline.solve(model.toProgram(), VERTEX).solution());
        model.remove(model.variables().get(0));
        Variable added = model.variable("added").atMost(3);
        model.objective().add(random.nextInt(-3, 4), added);
        model.constraints().forEach(row -> row.add(random.nextInt(-1, 2), added));
        model.constraint("cut").add(1, added).add(1, model.variables().get(0)).atMost(random.nextInt(3));

        Program edited = model.toProgram();
        Result warm = Slackline.solve(edited, VERTEX, before.asStart());
        assertThat(warm.status()).isEqualTo(Slackline.solve(edited).status());
        assertThat(warm.statistics().iterations()).isZero();
        if (warm.isOptimal()) {
            assertVertex(edited, warm);
        }
    }

    @Test
    void aReusableSolverFollowsNewColumnsRowsBoundsAndCoefficients() {
        Model model = Model.of(Planted.linear(40, 90, 1).problem());
        Random random = new Random(1);
        try (Solver solver = Slackline.reusable(VERTEX)) {
            Solution last = solver.solve(model.toProgram()).solution();
            for (int step = 0; step < 40; step++) {
                Variable newest = model.variables().get(model.variables().size() - 1);
                Constraint row = model.constraints().get(random.nextInt(40));
                switch (step % 4) {
                    case 0 -> {
                        Variable added = model.variable("added" + step).atMost(1e-3);
                        model.objective().add(-1e3, added);
                        row.add(1e3, added);
                    }
                    case 1 -> model.constraint("").add(1, newest).atMost(last.x(newest.index()) / 2);
                    case 2 -> newest.atMost(1e-4);
                    default -> row.add(500, newest);
                }
                Program program = model.toProgram();
                Result result = assertVertex(program, solver.solve(program));
                assertThat(result.statistics().iterations()).isZero();
                assertThat(result.statistics().simplexSteps()).isLessThan(30);
                last = result.solution();
            }
        }
    }

    @Test
    void aStopDuringCrossoverLeavesTheCheckedInteriorAnswer() {
        Program program = Planted.linear(40, 90, 1).problem();
        Listener stopper = new Listener() {
            private boolean isCrossing;

            @Override
            public void notice(String message) {
                isCrossing |= message.startsWith("crossover");
            }

            @Override
            public boolean shouldStop() {
                return isCrossing;
            }
        };
        Result result = solve(program, VERTEX.toBuilder().listener(stopper));
        assertThat(result.solution().basis()).isEmpty();
        assertThat(result.statistics().substitutions())
                .singleElement()
                .asString()
                .contains("no vertex", "cancelled");
        assertThatThrownBy(() -> Model.of(program).answer(result.solution()).status(new Model("").variable("x")))
                .hasMessageContaining("no basis");
    }

    @Test
    void onlyALinearProgramHasAVertex() {
        Program curved = Program.minimize(1).quadratic(matrix(vector(1))).build();
        for (Problem problem : List.of(curved, Lcp.of(matrix(vector(1)), 1))) {
            assertThatThrownBy(() -> Slackline.solve(problem, VERTEX))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("only a linear program");
        }
    }
}
