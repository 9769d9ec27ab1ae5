package dev.slackline.benchmarks;

import dev.slackline.Slackline;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.problems.Mcp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.testsets.internal.NonlinearFamily;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiConsumer;

/**
 * Solves a nonlinear problem on a sequence of grids, each from the answer on the one before, and prints a line of JSON for
 * {@code compare mcp}. Its arguments are the family, the inner points in each direction, the number of grids, the tolerance, and perhaps an inner rule.
 */
public final class NonlinearBenchmark {
    private final Meter function = new Meter();
    private final Meter jacobian = new Meter();
    private double seconds;
    private long outer;
    private long inner;

    /** The time of the calls of a function, for each row. */
    private static final class Meter {
        private long nanos;
        private long rows;

        BiConsumer<double[], double[]> around(BiConsumer<double[], double[]> called) {
            return (x, result) -> {
                long start = System.nanoTime();
                called.accept(x, result);
                nanos += System.nanoTime() - start;
                rows += x.length;
            };
        }

        double secondsPerRow() {
            return nanos / 1e9 / (double) Math.max(1, rows);
        }
    }

    private NonlinearBenchmark() {}

    public static void main(String[] arguments) {
        Settings.Builder settings = Settings.builder().tolerance(Double.parseDouble(arguments[3]));
        if (arguments.length > 4) {
            settings.innerRule(InnerRules.parse(arguments[4]));
        }
        NonlinearFamily family = Ids.find("family", arguments[0], NonlinearFamily.class);
        new NonlinearBenchmark()
                .run(family, Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]), settings.build());
    }

    private void run(NonlinearFamily family, int finest, int grids, Settings settings) {
        double[] u = {};
        double error = 0;
        for (int level = grids - 1; level >= 0; level--) {
            int side = ((finest + 1) >> level) - 1;
            Mcp mcp = family.on(side);
            Result result =
                    solve(u.length == 0 ? mcp : mcp.withStart(refined(u, side / 2, family.dimensions())), settings);
            u = result.x();
            error = result.isOptimal() ? naturalResidual(mcp, result.solution(), side + 1) : 1;
        }
        System.out.printf(
                Locale.ROOT,
                "{\"seconds\": %s, \"error\": %s, \"mean\": %s, \"outer\": %d, \"inner\": %d, \"functionRow\": %s, \"jacobianRow\": %s}%n",
                seconds,
                error,
                Arrays.stream(u).average().orElse(0),
                outer,
                inner,
                function.secondsPerRow(),
                jacobian.secondsPerRow());
    }

    private Result solve(Mcp mcp, Settings settings) {
        Mcp metered = mcp.withFunction(function.around(mcp.function()))
                .withJacobian(
                        mcp.pattern().orElseThrow(),
                        jacobian.around(mcp.jacobianValues().orElseThrow()));
        Result result = Slackline.solve(metered, settings);
        seconds += result.statistics().seconds();
        outer += result.statistics().iterations();
        inner += result.statistics().krylovIterations();
        return result;
    }

    /** The measure that the peer stops by. */
    private static double naturalResidual(Mcp mcp, Solution point, double perLength) {
        return Vectors.maxAbs(Vectors.of(
                mcp.columns(),
                j -> point.x(j)
                        - Vectors.clamp(
                                point.x(j) - point.z(j) / (perLength * perLength), mcp.lower(j), mcp.upper(j))));
    }

    /** Interpolates linearly, along one axis after another. */
    private static double[] refined(double[] coarse, int side, int dimensions) {
        int fineSide = 2 * side + 1;
        double[] u = coarse;
        for (int axis = 0; axis < dimensions; axis++) {
            int stride = (int) Math.pow(fineSide, axis);
            double[] before = u;
            u = Vectors.of(before.length / side * fineSide, point -> {
                int position = point / stride % fineSide;
                int first = point / stride / fineSide * side * stride + point % stride;
                double below = position == 0 ? 0 : before[first + (position - 1) / 2 * stride];
                double above = position == fineSide - 1 ? 0 : before[first + position / 2 * stride];
                return (below + above) / 2;
            });
        }
        return u;
    }
}
