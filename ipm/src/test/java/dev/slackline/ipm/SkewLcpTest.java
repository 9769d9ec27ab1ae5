package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.assertSolved;
import static dev.slackline.ipm.Answers.solve;
import static dev.slackline.ipm.Answers.using;
import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Monotone LCPs of the form [E, -A'; A, F], and their less regular relatives. */
class SkewLcpTest {
    private static final int COLUMNS = 600;
    private static final int ROWS = 250;
    private static final int SIZE = COLUMNS + ROWS;

    enum Kind {
        LINEAR_PROGRAM,
        SEPARABLE_PROGRAM,
        COUPLED_PROGRAM,
        NO_PROGRAM
    }

    /** The unknowns are shuffled, so that the blocks must be found. All but the first two kinds share one pattern. */
    private static CsrMatrix matrix(Kind kind, long seed, double size) {
        Random random = new Random(seed);
        List<Integer> place = new ArrayList<>(IntStream.range(0, SIZE).boxed().toList());
        Collections.shuffle(place, random);
        TripletBuilder m = CsrMatrix.builder(SIZE, SIZE);
        for (int k = 0; k < 4 * COLUMNS; k++) {
            int row = place.get(COLUMNS + random.nextInt(ROWS));
            double entry = size * random.nextInt(1, 5) * (random.nextBoolean() ? 1 : -1) + 0.125 * k / COLUMNS;
            m.add(row, place.get(k / 4), entry).add(place.get(k / 4), row, -entry);
        }
        for (int j = 0; j < SIZE && kind != Kind.LINEAR_PROGRAM; j++) {
            m.add(j, j, 1);
        }
        for (int j = 1; j < COLUMNS && (kind == Kind.COUPLED_PROGRAM || kind == Kind.NO_PROGRAM); j++) {
            m.add(place.get(j), place.get(j - 1), 0.5);
            m.add(place.get(j - 1), place.get(j), kind == Kind.NO_PROGRAM ? 0.25 : 0.5);
        }
        return m.build();
    }

    /** A fifth of the unknowns are free, and a third of the others are at their bound. */
    private static Lcp planted(CsrMatrix m, long seed) {
        Random random = new Random(seed);
        double[] lower = PlantedModel.vector(SIZE, j -> j % 5 == 0 ? Double.NEGATIVE_INFINITY : 0);
        double[] x = PlantedModel.vector(SIZE, j -> random.nextInt(3));
        double[] q = PlantedModel.vector(SIZE, j -> (x[j] == lower[j] ? random.nextInt(4) : 0) - m.rowDot(j, x));
        return Lcp.of(m, q).withBounds(lower, PlantedModel.vector(SIZE, j -> Double.POSITIVE_INFINITY));
    }

    @Property(tries = 24, seed = "1")
    void everyKindIsSolved(@ForAll long seed, @ForAll Kind kind, @ForAll boolean factoring) {
        Lcp lcp = planted(matrix(kind, seed, 1), seed);
        Result result = solve(lcp, using(factoring ? LinearSolver.DIRECT : LinearSolver.AUTO));
        assertThat(result.statistics().iterations()).isLessThanOrEqualTo(30);
    }

    @Test
    void theBlocksOfASeparableProgramGiveNormalEquations() {
        Lcp lcp = planted(matrix(Kind.SEPARABLE_PROGRAM, 1, 1), 1);
        Statistics statistics = solve(lcp, using(LinearSolver.ITERATIVE)).statistics();
        assertThat(statistics.preconditioners()).doesNotContain("ilu0", "ilut");
        assertThat(statistics.krylovIterations()).isLessThan(1000);
    }

    @Test
    void aReusedSolverFollowsAMatrixThatKeepsOrLosesItsSymmetry() {
        CsrMatrix skew = matrix(Kind.SEPARABLE_PROGRAM, 1, 1);
        double[] rowFactors = new Random(1).doubles(SIZE, 1, 1.05).toArray();
        List<CsrMatrix> matrices = List.of(
                skew,
                matrix(Kind.SEPARABLE_PROGRAM, 1, 2),
                skew.scaled(rowFactors, PlantedModel.vector(SIZE, j -> 1)),
                matrix(Kind.COUPLED_PROGRAM, 1, 1),
                matrix(Kind.COUPLED_PROGRAM, 1, 2),
                matrix(Kind.NO_PROGRAM, 1, 1));
        try (Solver solver = Slackline.reusable(using(LinearSolver.DIRECT).build())) {
            for (CsrMatrix m : matrices) {
                Lcp lcp = planted(m, 2);
                solver.forgetAnswer();
                assertThat(assertSolved(lcp, solver.solve(lcp)).statistics().iterations())
                        .isLessThanOrEqualTo(30);
            }
        }
    }
}
