package dev.slackline.benchmarks;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.Lcp;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.internal.Grid;
import dev.slackline.testsets.internal.Obstacles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One time step of a 2-D obstacle problem whose load moves 1% a step: from the last answer, and from nothing. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class TimeStepBenchmark extends Defaults {
    private static final int STEPS = 20;

    @Param({"100", "100000"})
    public int unknowns;

    private final Solver solver = Slackline.reusable(Settings.defaults());
    private final List<Lcp> steps = new ArrayList<>();
    private int next;

    /** The load rises for twenty steps and falls again. */
    @Setup
    public void makeSteps() {
        Grid grid = new Grid((int) Math.round(Math.sqrt(unknowns)), 2);
        Lcp unloaded = Obstacles.membrane(grid, 0, 0, new int[] {3, 4});
        for (int step = 0; step < 2 * STEPS; step++) {
            double load = 7 * Math.pow(1.01, STEPS - Math.abs(STEPS - step));
            steps.add(unloaded.withOffset(Vectors.of(grid.points(), i -> unloaded.offset(i) + load)));
        }
    }

    @TearDown
    public void close() {
        solver.close();
    }

    @Benchmark
    public Result warm() {
        return solved(solver.solve(nextStep()));
    }

    @Benchmark
    public Result cold() {
        return solved(Slackline.solve(nextStep()));
    }

    private Lcp nextStep() {
        next = (next + 1) % steps.size();
        return steps.get(next);
    }

    private static Result solved(Result result) {
        if (!result.isOptimal()) {
            throw new IllegalStateException("a step ended " + result.status());
        }
        return result;
    }
}
