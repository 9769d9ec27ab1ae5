package dev.slackline.benchmarks;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.internal.HestonPut;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * The 200 time steps of an American put under Heston's model, by a reusable solver and by projected SOR. The argument is about the
 * number of unknowns. SOR starts each step by extrapolation from the two before. It gets the best relaxation of a search, and the
 * loosest limit on its residual at which it passes the solver's check.
 */
public final class HestonBenchmark {
    private static final int STEPS = 200;

    /** The relaxation is tuned on so many further steps, from the solver's last two answers. */
    private static final int TUNING_STEPS = 5;

    /** A size is repeated, for the best of its times, until it has had this long. */
    private static final double LEAST_SECONDS = 4;

    private static final double AGREEMENT = 1e-4;

    private final HestonPut put;
    private final Lcp first;
    private final CsrMatrix matrix;
    private final double[] payoff;
    private final Deque<double[]> lastAnswers = new ArrayDeque<>();
    private double allowed = 1e-5;

    private record Timing(double seconds, double price, long sweeps) {}

    private HestonBenchmark(int unknowns) {
        int intervals = 4 * (int) Math.round(Math.sqrt(unknowns / 2.0) / 4);
        put = new HestonPut(2 * intervals + 1, intervals + 1, STEPS);
        first = put.firstStep();
        matrix = (CsrMatrix) first.operator();
        payoff = put.payoff();
    }

    public static void main(String[] arguments) {
        HestonBenchmark benchmark = new HestonBenchmark(Integer.parseInt(arguments[0]));
        Timing ours = best(benchmark::bySolver);
        benchmark.tighten(2 - benchmark.farthestFromTwo());
        double relaxation = benchmark.bestRelaxation();
        Timing peer = best(() -> benchmark.bySor(relaxation));
        if (!(Math.abs(ours.price - peer.price) < AGREEMENT)) {
            throw new IllegalStateException("the prices differ: " + ours.price + " and " + peer.price);
        }
        System.out.printf(
                Locale.ROOT,
                "heston %7d %8.2f s  peer%8.2f s  SOR %.2f, %d sweeps a step to %.0e %6.2fx  prices %.6f and %.6f%n",
                benchmark.payoff.length,
                ours.seconds,
                peer.seconds,
                relaxation,
                peer.sweeps / STEPS,
                benchmark.allowed,
                peer.seconds / ours.seconds,
                ours.price,
                peer.price);
    }

    private static Timing best(Supplier<Timing> run) {
        List<Timing> timings = new ArrayList<>();
        while (timings.stream().mapToDouble(Timing::seconds).sum() < LEAST_SECONDS) {
            timings.add(run.get());
        }
        return Collections.min(timings, Comparator.comparingDouble(Timing::seconds));
    }

    private Timing bySolver() {
        double[] value = payoff;
        long nanos = 0;

        try (Solver solver = Slackline.reusable(Settings.defaults())) {
            for (int step = 0; step < STEPS; step++) {
                long start = System.nanoTime();
                double[] before = value;
                Result result = solver.solve(first.withOffset(Vectors.of(before.length, i -> -before[i])));
                value = result.x();
                nanos += System.nanoTime() - start;
                if (!result.isOptimal()) {
                    throw new IllegalStateException("step " + step + " ended " + result.status());
                }

                remember(value);
            }
        }
        return new Timing(nanos / 1e9, put.atTheMoney(value), 0);
    }

    private void remember(double[] x) {
        lastAnswers.add(x);
        if (lastAnswers.size() > 2) {
            lastAnswers.remove();
        }
    }

    private void tighten(double relaxation) {
        double[] load = lastAnswers.getLast();
        Lcp step = first.withOffset(Vectors.of(load.length, i -> -load[i]));
        ProjectedSor sor = new ProjectedSor(matrix, payoff, relaxation);
        double[] x = advance(sor, lastAnswers.getFirst(), load, 1);
        while (step.check(Solution.of(x, new double[0], x)).worst() > step.defaultTolerance() && allowed > 1e-14) {
            allowed /= 2;
            sor.solve(load, x, allowed);
        }
    }

    /** Well below Young's optimum for the stiffest row. */
    private double farthestFromTwo() {
        return Math.min(1, 6 / Math.sqrt(Vectors.maxAbs(matrix.diagonal())));
    }

    /** Tries ever larger ones until the sweeps have clearly risen again. */
    private double bestRelaxation() {
        double best = 1;
        long fewest = Long.MAX_VALUE / 2;
        double farthest = farthestFromTwo();
        for (double distance = farthest; distance > farthest / 8; distance *= 0.9) {
            ProjectedSor sor = new ProjectedSor(matrix, payoff, 2 - distance);
            advance(sor, lastAnswers.getFirst(), lastAnswers.getLast(), TUNING_STEPS);
            if (sor.sweeps > 1.5 * (double) fewest) {
                break;
            }
            best = sor.sweeps < fewest ? 2 - distance : best;
            fewest = Math.min(fewest, sor.sweeps);
        }
        return best;
    }

    private Timing bySor(double relaxation) {
        long start = System.nanoTime();
        ProjectedSor sor = new ProjectedSor(matrix, payoff, relaxation);
        double price = put.atTheMoney(advance(sor, payoff, payoff, STEPS));
        return new Timing((System.nanoTime() - start) / 1e9, price, sor.sweeps);
    }

    /** Returns NaN if a step has failed. */
    private double[] advance(ProjectedSor sor, double[] older, double[] newer, int steps) {
        double[] before = older.clone();
        double[] value = newer.clone();
        for (int step = 0; step < steps; step++) {
            double[] next = before;
            Loops.FASTEST.combine(2, value, -1, next, 0, next.length);
            if (!sor.solve(value, next, allowed)) {
                return Vectors.filled(next.length, Double.NaN);
            }
            before = value;
            value = next;
        }
        return value;
    }
}
