package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.solve;
import static dev.slackline.ipm.Answers.using;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.problems.Constraint;
import dev.slackline.problems.Model;
import dev.slackline.problems.Objective;
import dev.slackline.problems.Program;
import dev.slackline.problems.Variable;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each test solves the reduced program alone, so that no fallback can hide a fault in the way back. */
class PresolveTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static void assertRestores(Program program, Presolve presolve) {
        Result reduced = solve(presolve.reduced(), using(LinearSolver.DIRECT).presolve(false));
        Oracle.assertSolves(program, presolve.restore(reduced.solution()));
    }

    /** A river: each reach passes its inflow on, less what is drawn. The flows are implied to be nonnegative. */
    @Property(tries = 100, seed = "1")
    void flowsThatOthersDetermineAreSubstituted(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = new Model("river");
        Objective profit = random.nextBoolean() ? model.maximize() : model.minimize();
        Variable inflow = model.variable("source").atMost(50);
        Constraint pumps = model.constraint("pumps").between(5, 60);
        for (int reach = 0; reach < 12; reach++) {
            Variable drawn = model.variable("drawn" + reach).atMost(random.nextInt(1, 9));
            Variable sold = model.variable("sold" + reach).atMost(random.nextInt(1, 9));
            Variable outflow = model.variable("flow" + reach);
            model.constraint("")
                    .add(random.nextDouble(0.9, 1), inflow)
                    .add(-1, drawn)
                    .add(-2, sold)
                    .add(-1, outflow)
                    .equalTo(1);
            pumps.add(random.nextInt(1, 4), drawn).add(1, sold);
            profit.add(random.nextInt(-5, 9), drawn)
                    .add(random.nextInt(-5, 9), sold)
                    .add(random.nextGaussian(), outflow);
            inflow = outflow;
        }
        Program program = model.toProgram();
        Presolve presolve = Presolve.of(program, false, Workers.serial());
        assertThat(presolve.reduced().rows()).isLessThanOrEqualTo(3);
        assertRestores(program, presolve);
    }

    /** Of every three rows one is forcing, one redundant and one stays. */
    @Test
    void aLargeProgramIsReducedAlikeOnAnyNumberOfThreads() {
        int m = 60_000;
        TripletBuilder a = CsrMatrix.builder(m, 4 * m);
        for (int j = 0; j < 4 * m; j++) {
            a.add(j / 4, j, 1 + j % 4);
            a.add((j / 4 + 3) % m, j, 7 - j % 4);
        }
        Program program = Program.maximize(new Random(1).doubles(4L * m, 1, 9).toArray())
                .bounds(new double[4 * m], Vectors.filled(4 * m, 1))
                .subjectTo(
                        a.build(),
                        Vectors.filled(m, -INFINITY),
                        Vectors.of(m, i -> List.of(0, 99, 9).get(i % 3)))
                .build();
        Program alone = Presolve.of(program, false, Workers.serial()).reduced();
        try (Workers three = Workers.owning(3)) {
            Program shared = Presolve.of(program, false, three).reduced();
            assertThat(shared.rows()).isEqualTo(m / 3);
            assertThat(shared.matrix()).isEqualTo(alone.matrix());
            assertThat(shared.constant()).isEqualTo(alone.constant());
        }
    }

    private static Program transport(double surplus) {
        int side = 6;
        TripletBuilder a = CsrMatrix.builder(2 * side, side * side);
        for (int j = 0; j < side * side; j++) {
            a.add(j / side, j, 1e3);
            a.add(side + j % side, j, 1e-3);
        }
        double[] amounts = Vectors.of(2 * side, i -> i < side ? 1e3 * (i + 1 + surplus) : 1e-3 * (2 * side - i));
        return Program.minimize(new Random(1).doubles((long) side * side, 1, 9).toArray())
                .subjectTo(a.build(), amounts, amounts)
                .build();
    }

    @Test
    void aDependentEquationGoesOnlyIfItAgreesWithTheOthers() {
        Presolve presolve = Presolve.of(transport(0), false, Workers.serial());
        assertThat(presolve.reduced().rows()).isEqualTo(11);
        assertRestores(transport(0), presolve);
        assertThat(Presolve.of(transport(1e-6), false, Workers.serial())
                        .reduced()
                        .rows())
                .isEqualTo(12);
    }

    /** Rows of every kind around a point, on columns with bounds of every kind. */
    private static Program.Builder tall(long seed, boolean maximise) {
        Random random = new Random(seed);
        int n = 8;
        double[][] a = new double[1100][];
        Arrays.setAll(a, i -> random.doubles(n, -1, 1).toArray());
        double[] atOnes = Vectors.of(a.length, i -> Arrays.stream(a[i]).sum());
        double[] cost = random.doubles(n, -1, 1).toArray();
        return (maximise ? Program.maximize(cost) : Program.minimize(cost))
                .constant(7)
                .subjectTo(
                        CsrMatrix.fromDense(a),
                        Vectors.of(a.length, i -> i % 3 == 1 ? -INFINITY : atOnes[i] - Math.min(i, 2)),
                        Vectors.of(a.length, i -> i % 3 == 2 ? INFINITY : atOnes[i] + Math.min(i, 2)))
                .bounds(
                        Vectors.of(n, j -> j % 2 == 0 ? 0.9 : -INFINITY),
                        Vectors.of(n, j -> j % 4 < 2 ? 1.1 : INFINITY));
    }

    @Property(tries = 20, seed = "1")
    void aTallProgramIsSolvedThroughItsDual(@ForAll long seed, @ForAll boolean maximise) {
        Program program = tall(seed, maximise).build();
        Presolve presolve = Presolve.of(program, true, Workers.serial());
        assertThat(presolve.isDual()).isTrue();
        assertThat(presolve.reduced().rows()).isLessThanOrEqualTo(8);
        assertRestores(program, presolve);

        List<Iteration> log = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void iteration(Iteration iteration) {
                log.add(iteration);
            }
        };
        Result result = solve(program, using(LinearSolver.AUTO).listener(listener));
        assertThat(log.get(log.size() - 1).primalObjective()).isCloseTo(result.objective(), within(1e-5));
    }

    @Test
    void theDualsRaysProveTheOppositeVerdict() {
        Program far = tall(1, false)
                .bounds(Vectors.filled(8, 9), Vectors.filled(8, INFINITY))
                .build();
        assertThat(Slackline.solve(far).status()).isEqualTo(Status.INFEASIBLE);

        CsrMatrix a = far.matrix();
        Program open = Program.minimize(Vectors.filled(8, -1))
                .subjectTo(
                        a,
                        Vectors.of(a.rows(), i -> a.rowDot(i, Vectors.filled(8, 1)) > 0 ? -1 : -INFINITY),
                        Vectors.of(a.rows(), i -> a.rowDot(i, Vectors.filled(8, 1)) > 0 ? INFINITY : 1))
                .build();
        assertThat(Presolve.of(open, true, Workers.serial()).isDual()).isTrue();
        assertThat(Slackline.solve(open).status()).isEqualTo(Status.UNBOUNDED);
    }

    /** A free overflow basin takes whatever three channels cannot, so their limits say nothing about the flows. */
    @Property(tries = 50, seed = "1")
    void aColumnThatRelaxesItsRowsForNothingTakesThemAlong(@ForAll long seed, @ForAll boolean rises) {
        Random random = new Random(seed);
        Model model = new Model("overflow");
        Objective profit = model.maximize();
        Variable basin = rises
                ? model.variable("basin").atLeast(1)
                : model.variable("basin").between(-INFINITY, 2);
        List<Constraint> channels = new ArrayList<>();
        for (int channel = 0; channel < 3; channel++) {
            double relief = random.nextDouble(1, 2);
            channels.add(
                    model.constraint("").add(rises ? -relief : relief, basin).atMost(random.nextInt(1, 30)));
        }
        Constraint pumps = model.constraint("pumps").atMost(20);
        Constraint staff = model.constraint("staff").atMost(20);
        for (int flow = 0; flow < 5; flow++) {
            Variable amount = model.variable("flow" + flow);
            profit.add(random.nextDouble(1, 2), amount);
            pumps.add(random.nextDouble(1, 2), amount);
            staff.add(random.nextDouble(1, 2), amount);
            channels.forEach(channel -> channel.add(random.nextDouble(1, 2), amount));
        }
        Program program = model.toProgram();
        Presolve presolve = Presolve.of(program, false, Workers.serial());
        assertThat(presolve.reduced().rows()).isLessThanOrEqualTo(2);
        assertRestores(program, presolve);
    }

    /** A free total of four parts stands in three limits. Substituting it adds a few nonzeros, and removes its equation. */
    @Test
    void aSubstitutionMayFillInALittle() {
        Random random = new Random(1);
        Model model = new Model("totals");
        Objective profit = model.maximize();
        Variable total = model.variable("total").between(-INFINITY, INFINITY);
        Constraint definition = model.constraint("definition").add(-1, total).equalTo(0);
        for (int k = 0; k < 4; k++) {
            Variable part = model.variable("part" + k).atMost(3);
            definition.add(k + 1, part);
            profit.add(5, part);
        }
        for (int k = 0; k < 3; k++) {
            Variable other = model.variable("other" + k).atMost(9);
            profit.add(random.nextDouble(1, 2), other);
            model.constraint("")
                    .add(random.nextDouble(1, 2), total)
                    .add(1, other)
                    .atMost(20);
        }
        Program program = model.toProgram();
        Presolve presolve = Presolve.of(program, false, Workers.serial());
        assertThat(presolve.reduced().rows()).isEqualTo(3);
        assertThat(presolve.reduced().matrix().nonzeros())
                .isGreaterThan(program.matrix().nonzeros());
        assertRestores(program, presolve);
    }
}
