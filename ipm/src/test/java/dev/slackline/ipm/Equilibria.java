package dev.slackline.ipm;

import dev.slackline.problems.Mcp;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small problems from the literature on complementarity and on nonlinear equations, and random markets. */
final class Equilibria {
    private static final double INF = Double.POSITIVE_INFINITY;

    private Equilibria() {}

    static Mcp of(UnaryOperator<double[]> f, double... start) {
        return Mcp.of((x, out) -> System.arraycopy(f.apply(x), 0, out, 0, x.length), start);
    }

    static Mcp equations(UnaryOperator<double[]> f, double... start) {
        return of(f, start).withBounds(Vectors.filled(start.length, -INF), Vectors.filled(start.length, INF));
    }

    /** The largest natural residual, in no units. */
    static double error(Mcp mcp, double[] x) {
        double[] f = new double[x.length];
        mcp.function().accept(x, f);
        return IntStream.range(0, x.length)
                .mapToDouble(j -> Math.abs(x[j] - Math.max(mcp.lower(j), Math.min(mcp.upper(j), x[j] - f[j]))))
                .max()
                .orElse(0);
    }

    static Mcp kojima(double a, double b, double c) {
        return of(
                x -> new double[] {
                    3 * x[0] * x[0] + 2 * x[0] * x[1] + 2 * x[1] * x[1] + x[2] + 3 * x[3] - 6,
                    2 * x[0] * x[0] + x[0] + x[1] * x[1] + a * x[2] + 2 * x[3] - 2,
                    3 * x[0] * x[0] + x[0] * x[1] + 2 * x[1] * x[1] + 2 * x[2] + b * x[3] - c,
                    x[0] * x[0] + 3 * x[1] * x[1] + 2 * x[2] + 3 * x[3] - 3
                },
                0,
                0,
                0,
                0);
    }

    static Mcp billups() {
        return of(x -> new double[] {(x[0] - 1) * (x[0] - 1) - 1.01}, 0);
    }

    /** Prices matter only up to a factor, and F is undefined at a price of 0. */
    static Mcp mathiesen() {
        return of(
                x -> {
                    double income = 5 * x[2] + 3 * x[3];
                    return new double[] {
                        x[2] + x[3] - x[1], x[0] - 0.9 * income / x[1], 5 - x[0] - 0.1 * income / x[2], 3 - x[0]
                    };
                },
                1,
                1,
                1,
                1);
    }

    /** The gradient of exp(|x - c|^2), which spans hundreds of orders of magnitude. */
    static Mcp watson() {
        return of(
                x -> {
                    double height = Math.exp(IntStream.range(0, 5)
                            .mapToDouble(i -> Math.pow(x[i] - i + 1, 2))
                            .sum());
                    return Vectors.of(5, i -> 2 * (x[i] - i + 1) * height);
                },
                1,
                1,
                1,
                1,
                1);
    }

    static Mcp cournot(Random random) {
        double[] costs = random.doubles(10, 1, 9).toArray();
        double[] powers = random.doubles(10, 0.6, 1.7).toArray();
        return of(
                q -> {
                    double total = Arrays.stream(q).sum();
                    double price = Math.pow(5000 / total, 1 / 1.2);
                    return Vectors.of(
                            10, i -> costs[i] + Math.pow(10 * q[i], powers[i]) - price + q[i] * price / (1.2 * total));
                },
                Vectors.filled(10, 1));
    }

    /** Prices, activity levels and incomes of four consumers with constant elasticities. The first price is 1. */
    static Mcp economy(Random random) {
        int goods = 8;
        int activities = 12;
        double[][] technology = new double[activities][];
        for (int k = 0; k < activities; k++) {
            int output = 3 + k % 5;
            technology[k] = Vectors.of(
                    goods,
                    g -> g == output
                            ? random.nextDouble(1, 4)
                            : g < 3 ? -random.nextDouble(0.1, 3) : g < output ? -random.nextDouble() : 0);
        }
        double[][] owned = Stream.generate(() -> Vectors.of(goods, g -> g < 3 ? random.nextDouble(1, 10) : 0))
                .limit(4)
                .toArray(double[][]::new);
        double[][] shares = Stream.generate(() -> random.doubles(goods, 0.01, 1).toArray())
                .limit(4)
                .toArray(double[][]::new);
        double[] elasticities = random.doubles(4, 0.3, 2).toArray();
        Mcp market = Mcp.of(
                (x, f) -> {
                    for (int k = 0; k < activities; k++) {
                        for (int g = 0; g < goods; g++) {
                            f[g] += technology[k][g] * x[goods + k];
                            f[goods + k] -= technology[k][g] * x[g];
                        }
                    }
                    for (int c = 0; c < 4; c++) {
                        int income = goods + activities + c;
                        double index = 0;
                        for (int g = 0; g < goods; g++) {
                            index += shares[c][g] * Math.pow(x[g], 1 - elasticities[c]);
                        }
                        f[income] = x[income];
                        for (int g = 0; g < goods; g++) {
                            f[g] += owned[c][g] - x[income] * shares[c][g] * Math.pow(x[g], -elasticities[c]) / index;
                            f[income] -= owned[c][g] * x[g];
                        }
                    }
                },
                Vectors.filled(goods + activities + 4, 1));
        return market.withBounds(
                Vectors.of(market.columns(), j -> j == 0 ? 1 : 0), Vectors.of(market.columns(), j -> j == 0 ? 1 : INF));
    }

    /** Von Thunen's rings: prices of four crops, rents of twelve rings, and outputs. F has poles at the bounds, and x spans six orders. */
    static Mcp landUse(Random random) {
        double[] freight = random.doubles(4, 0.003, 0.02).toArray();
        double[] yields = random.doubles(4, 0.5, 4).toArray();
        Mcp rings = Mcp.of(
                (x, f) -> {
                    double income = 30;
                    for (int ring = 0; ring < 12; ring++) {
                        double land = 100 * Math.PI * (ring + 1);
                        income += land * x[4 + ring];
                        f[4 + ring] = land;
                        for (int crop = 0; crop < 4; crop++) {
                            int output = 16 + 4 * ring + crop;
                            double labour = 0.3 + 0.2 * crop;
                            double cost = Math.pow(labour, -labour)
                                    * Math.pow(x[4 + ring] / (1 - labour), 1 - labour)
                                    / yields[crop];
                            f[crop] += x[output];
                            f[4 + ring] -= x[output] * (1 - labour) * cost / x[4 + ring];
                            f[output] = cost + 5 * (ring + 1) * freight[crop] - x[crop];
                        }
                    }
                    for (int crop = 0; crop < 4; crop++) {
                        f[crop] -= income / 5 / x[crop];
                    }
                },
                Vectors.filled(64, 1));
        return rings.withBounds(Vectors.of(64, j -> j < 16 ? 1e-5 : 0), Vectors.filled(64, INF));
    }

    /** Flows on thirty paths over twelve links, which are far from unique, and the least costs of five trips. */
    static Mcp traffic(Random random) {
        int[][] paths = Stream.generate(
                        () -> random.ints(0, 12).distinct().limit(3).toArray())
                .limit(30)
                .toArray(int[][]::new);
        double[] capacities = random.doubles(12, 20, 100).toArray();
        double[] times = random.doubles(12, 1, 20).toArray();
        return Mcp.of(
                (x, f) -> {
                    double[] flows = new double[12];
                    IntStream.range(0, 30).forEach(p -> Arrays.stream(paths[p]).forEach(link -> flows[link] += x[p]));
                    for (int p = 0; p < 30; p++) {
                        f[p] = Arrays.stream(paths[p])
                                        .mapToDouble(link ->
                                                times[link] * (1 + 0.15 * Math.pow(flows[link] / capacities[link], 4)))
                                        .sum()
                                - x[30 + p % 5];
                        f[30 + p % 5] += x[p] - 20;
                    }
                },
                new double[35]);
    }

    /** The optimality conditions of a convex program with a quartic objective, three balls and two equations. */
    static Mcp convexProgram(Random random) {
        double[][] data = Stream.generate(() -> random.doubles(6, -3, 3).toArray())
                .limit(6)
                .toArray(double[][]::new);
        return Mcp.of(
                        (x, f) -> {
                            for (int j = 0; j < 6; j++) {
                                f[j] = Math.pow(x[j] - 3 * data[5][j], 3);
                                for (int k = 0; k < 3; k++) {
                                    f[j] += 2 * x[6 + k] * (x[j] - data[k][j]);
                                    f[6 + k] += 0.5 + Math.pow(1 - data[k][j], 2) - Math.pow(x[j] - data[k][j], 2);
                                }
                                for (int k = 3; k < 5; k++) {
                                    f[j] -= x[6 + k] * data[k][j];
                                    f[6 + k] += data[k][j] * (x[j] - 1);
                                }
                            }
                        },
                        new double[11])
                .withBounds(Vectors.of(11, j -> j < 9 ? 0 : -INF), Vectors.filled(11, INF));
    }

    /** The equilibrium of a game of two players, as a linear problem that is far from monotone. */
    static Mcp game(Random random) {
        double[][] losses = Stream.generate(() -> random.doubles(6, 1, 10).toArray())
                .limit(12)
                .toArray(double[][]::new);
        return of(
                x -> Vectors.of(
                        12,
                        i -> IntStream.range(0, 6)
                                        .mapToDouble(j -> losses[i][j] * x[i < 6 ? 6 + j : j])
                                        .sum()
                                - 1),
                new double[12]);
    }

    /** A matrix of positive entries, with a mild curvature. There is always a solution, and there are many false minima. */
    static Mcp copositive(Random random) {
        double[][] m = Stream.generate(() -> random.doubles(20, 0.01, 1).toArray())
                .limit(20)
                .toArray(double[][]::new);
        double[] q = random.doubles(20, -1, 0.2).toArray();
        return of(x -> Vectors.of(20, i -> Vectors.dot(m[i], x) + q[i] + Math.atan(x[i]) / 10), new double[20]);
    }

    /** Systems from More, Garbow and Hillstrom, "Testing unconstrained optimization software". */
    static Map<String, Mcp> systems() {
        Map<String, Mcp> all = new LinkedHashMap<>();
        all.put("rosenbrock", equations(x -> new double[] {1 - x[0], 10 * (x[1] - x[0] * x[0])}, -1.2, 1));
        all.put(
                "powell-singular",
                equations(
                        x -> new double[] {
                            x[0] + 10 * x[1],
                            Math.sqrt(5) * (x[2] - x[3]),
                            Math.pow(x[1] - 2 * x[2], 2),
                            Math.sqrt(10) * Math.pow(x[0] - x[3], 2)
                        },
                        3,
                        -1,
                        0,
                        1));
        all.put(
                "badly-scaled",
                equations(x -> new double[] {1e4 * x[0] * x[1] - 1, Math.exp(-x[0]) + Math.exp(-x[1]) - 1.0001}, 0, 1));
        all.put(
                "freudenstein-roth",
                equations(
                        x -> new double[] {
                            -13 + x[0] + ((5 - x[1]) * x[1] - 2) * x[1], -29 + x[0] + ((x[1] + 1) * x[1] - 14) * x[1]
                        },
                        0.5,
                        -2));
        all.put(
                "helical-valley",
                equations(
                        x -> new double[] {
                            10 * (x[2] - 5 * Math.atan2(x[1], x[0]) / Math.PI), 10 * (Math.hypot(x[0], x[1]) - 1), x[2]
                        },
                        -1,
                        0.1,
                        0));
        all.put(
                "brown",
                equations(
                        x -> Vectors.of(
                                10,
                                i -> i < 9
                                        ? x[i] + Arrays.stream(x).sum() - 11
                                        : Arrays.stream(x).reduce(1, (a, b) -> a * b) - 1),
                        Vectors.filled(10, 0.5)));
        all.put(
                "trigonometric",
                equations(
                        x -> Vectors.of(
                                10,
                                i -> 10
                                        - Arrays.stream(x).map(Math::cos).sum()
                                        + (i + 1) * (1 - Math.cos(x[i]))
                                        - Math.sin(x[i])),
                        Vectors.filled(10, 0.1)));
        all.put(
                "broyden",
                equations(
                        x -> Vectors.of(
                                10,
                                i -> (3 - 2 * x[i]) * x[i] - (i > 0 ? x[i - 1] : 0) - (i < 9 ? 2 * x[i + 1] : 0) + 1),
                        Vectors.filled(10, -1)));
        return all;
    }

    static Map<String, Function<Random, Mcp>> families() {
        Map<String, Function<Random, Mcp>> all = new LinkedHashMap<>();
        all.put("billups", random -> billups());
        all.put("josephy", random -> kojima(3, 3, 1));
        all.put("kojima-shindo", random -> kojima(10, 9, 9));
        all.put("mathiesen", random -> mathiesen());
        all.put("watson", random -> watson());
        all.put("cournot", Equilibria::cournot);
        all.put("economy", Equilibria::economy);
        all.put("land-use", Equilibria::landUse);
        all.put("traffic", Equilibria::traffic);
        all.put("convex-program", Equilibria::convexProgram);
        all.put("game", Equilibria::game);
        all.put("copositive", Equilibria::copositive);
        systems().forEach((name, system) -> all.put(name, random -> system));
        return all;
    }

    /** Returns a member of a family. Seed 0 keeps its start, and the others start up to a hundred away, partly on the bounds. */
    static Mcp member(String family, int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Mcp mcp = families().get(family).apply(random);
        double reach = family.equals("watson") ? 1 + seed % 4 : Math.pow(10, seed % 4 - 1);
        double[] start = mcp.start();
        return seed == 0
                ? mcp
                : mcp.withStart(Vectors.of(start.length, j -> start[j] + reach * random.nextDouble(-0.5, 1)));
    }
}
