package dev.slackline.testsets;

import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** Seeded weighted LCPs. */
public final class WeightedProblems {
    private WeightedProblems() {}

    /**
     * Returns a Fisher market with linear utilities. In x are each buyer's utility and then the allocation, buyer by
     * buyer. In y are each buyer's price of utility and then the prices of the goods. The weights are the budgets.
     */
    public static HorizontalLcp fisherMarket(int buyers, int goods, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = buyers * (goods + 1);
        TripletBuilder a = CsrMatrix.builder(buyers + goods, n);
        for (int buyer = 0; buyer < buyers; buyer++) {
            a.add(buyer, buyer, 1);
            for (int good = 0; good < goods; good++) {
                int share = buyers + buyer * goods + good;
                a.add(buyer, share, -random.nextDouble()).add(buyers + good, share, 1);
            }
        }
        double[] supply = Vectors.of(buyers + goods, i -> i < buyers ? 0 : 1);
        return centring(a.build(), supply).withWeights(Vectors.of(n, j -> j < buyers ? random.nextDouble() : 0));
    }

    /** Returns the monotone example (5.1) of He and Tang, dense, with n / 2 equations, started at x = s = e. */
    public static Example denseCentring(int n, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CsrMatrix b = dense(n, n, random::nextDouble);
        CsrMatrix gram = b.times(b.transpose());
        CsrMatrix m = gram.scaled(Vectors.filled(n, 1 / largestEigenvalue(gram)), Vectors.filled(n, 1));
        CsrMatrix a = dense(n / 2, n, random::nextGaussian);
        double[] x = random.doubles(n).toArray();
        double[] f = random.doubles(n).toArray();
        HorizontalLcp lcp = HorizontalLcp.ofConditions(m, f, a, Vectors.of(n / 2, i -> a.rowDot(i, x)));
        double[] ones = Vectors.filled(n, 1);
        return new Example(
                lcp.withWeights(Vectors.of(n, j -> x[j] * (m.rowDot(j, x) + f[j]))),
                Solution.of(ones, new double[n / 2], ones));
    }

    /** Returns Ax = b and s = A'y. */
    static HorizontalLcp centring(CsrMatrix a, double[] b) {
        int n = a.columns();
        CsrMatrix negated = Blocks.scalar(b.length, -1).times(a);
        return HorizontalLcp.ofConditions(
                CsrMatrix.zero(n, n), new double[n], negated, Vectors.of(b.length, i -> -b[i]));
    }

    private static CsrMatrix dense(int rows, int columns, DoubleSupplier element) {
        double[][] dense = new double[rows][];
        Arrays.setAll(dense, i -> Vectors.of(columns, j -> element.getAsDouble()));
        return CsrMatrix.fromDense(dense);
    }

    /** A positive random matrix has one eigenvalue far above the rest, so a few steps of the power method do. */
    private static double largestEigenvalue(CsrMatrix positive) {
        double[] vector = Vectors.filled(positive.rows(), 1);
        for (int step = 0; step < 10; step++) {
            double[] last = vector;
            double norm = Vectors.norm(last);
            vector = Vectors.of(last.length, i -> positive.rowDot(i, last) / norm);
        }
        return Vectors.norm(vector);
    }
}
