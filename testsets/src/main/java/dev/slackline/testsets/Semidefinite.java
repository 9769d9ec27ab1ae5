package dev.slackline.testsets;

import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Seeded semidefinite programs. */
public final class Semidefinite {
    private Semidefinite() {}

    /** Returns the Goemans-Williamson bound on the largest cut of a random graph with so many nodes and edges. */
    public static Sdp maxCut(int nodes, int edges, long seed) {
        Sdp.Builder builder = Sdp.minimize(Vectors.filled(nodes, 1), nodes);
        double[] degrees = new double[nodes];
        for (int[] edge : randomGraph(nodes, edges, seed)) {
            builder.entry(0, 0, edge[0], edge[1], -0.25);
            degrees[edge[0]]++;
            degrees[edge[1]]++;
        }
        for (int i = 0; i < nodes; i++) {
            builder.entry(0, 0, i, i, degrees[i] / 4).entry(i + 1, 0, i, i, 1);
        }
        return builder.build();
    }

    /** Returns the problem whose optimum is the Lovász number of a random graph. */
    public static Sdp theta(int nodes, int edges, long seed) {
        return theta(nodes, randomGraph(nodes, edges, seed));
    }

    /** Returns the same for a given graph. Each edge is a pair of nodes, counted from 0. */
    public static Sdp theta(int nodes, int[][] edges) {
        Sdp.Builder builder = Sdp.minimize(Vectors.of(edges.length + 1, k -> k == 0 ? 1 : 0), nodes);
        for (int i = 0; i < nodes; i++) {
            builder.entry(1, 0, i, i, 1);
            for (int j = i; j < nodes; j++) {
                builder.entry(0, 0, i, j, 1);
            }
        }
        for (int k = 0; k < edges.length; k++) {
            builder.entry(k + 2, 0, edges[k][0], edges[k][1], 1);
        }
        return builder.build();
    }

    /**
     * Returns the completion, by the least nuclear norm, of a random matrix M from so many of its entries. Y is [W1 M;
     * M' W2], and the objective is minus the norm.
     *
     * <p>The planted point has the Y of that M, which is the solution if the samples are enough. Its x is 0.
     */
    public static Planted<Sdp> completion(int rows, int columns, int rank, int samples, long seed) {
        Checks.requireBetween("the rank", rank, 0, Math.min(rows, columns) + 1.0);
        Checks.requireBetween("the number of samples", samples, 0, (double) rows * columns + 1);
        SplittableRandom random = new SplittableRandom(seed);
        int order = rows + columns;
        double[][] factors = new double[rank][];
        for (int r = 0; r < rank; r++) {
            // Orthogonal factors of equal length make Y the one of least trace.
            factors[r] = new double[order];
            drawOrthogonal(factors, r, 0, rows, Math.sqrt(order / 2.0), random);
            drawOrthogonal(factors, r, rows, order, Math.sqrt(order / 2.0), random);
        }
        double[] y = new double[IntList.arrayLength((long) order * order)];
        for (double[] factor : factors) {
            Arrays.setAll(y, k -> y[k] + factor[k / order] * factor[k % order]);
        }
        int[] seen = random.ints(0, rows * columns)
                .distinct()
                .limit(samples)
                .sorted()
                .toArray();
        double[] cost = Vectors.of(samples, k -> y[seen[k] / columns * order + rows + seen[k] % columns]);
        Sdp.Builder builder = Sdp.minimize(cost, order);
        for (int i = 0; i < order; i++) {
            builder.entry(0, 0, i, i, -0.5);
        }
        for (int k = 0; k < samples; k++) {
            builder.entry(k + 1, 0, seen[k] / columns, rows + seen[k] % columns, 0.5);
        }
        return new Planted<>(builder.build(), Solution.of(new double[samples], y, new double[samples]));
    }

    private static void drawOrthogonal(
            double[][] factors, int last, int from, int to, double length, SplittableRandom random) {
        double[] factor = factors[last];
        for (int i = from; i < to; i++) {
            factor[i] = random.nextGaussian();
        }
        for (int r = 0; r < last; r++) {
            double along = dot(factors[r], factor, from, to) / (length * length);
            for (int i = from; i < to; i++) {
                factor[i] -= along * factors[r][i];
            }
        }
        double scale = length / Math.sqrt(dot(factor, factor, from, to));
        for (int i = from; i < to; i++) {
            factor[i] *= scale;
        }
    }

    /** A plain sum, so that a seed gives the same bits on every processor. */
    private static double dot(double[] x, double[] y, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    private static int[][] randomGraph(int nodes, int edges, long seed) {
        Checks.requireBetween("the number of edges", edges, -1, nodes * (nodes - 1.0) / 2 + 1);
        return new SplittableRandom(seed)
                .longs(0, (long) nodes * nodes)
                .filter(pair -> pair / nodes < pair % nodes)
                .distinct()
                .limit(edges)
                .sorted()
                .mapToObj(pair -> new int[] {(int) (pair / nodes), (int) (pair % nodes)})
                .toArray(int[][]::new);
    }
}
