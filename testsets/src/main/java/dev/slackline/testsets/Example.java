package dev.slackline.testsets;

import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;

/** A problem from the literature, with the point at which its experiments start. */
public record Example(Problem problem, Solution start) {
    /** Returns the LCP with q = e - Me, for which x = s = e is feasible and on the central path. */
    public static Example centred(CsrMatrix m) {
        double[] ones = Vectors.filled(m.rows(), 1);
        return uniform(Lcp.of(m, Vectors.of(m.rows(), i -> 1 - m.rowDot(i, ones))), 1, 1);
    }

    /** Starts an LCP at x = rhoP e and s = rhoD e. */
    public static Example uniform(Lcp lcp, double rhoP, double rhoD) {
        int n = lcp.columns();
        return new Example(lcp, Solution.of(Vectors.filled(n, rhoP), new double[0], Vectors.filled(n, rhoD)));
    }

    /** Starts an LCP at a given x and s = Mx + q. */
    public static Example feasible(Lcp lcp, double... x) {
        double[] product = new double[x.length];
        lcp.operator().apply(x, product);
        return new Example(lcp, Solution.of(x, new double[0], Vectors.of(x.length, i -> product[i] + lcp.offset(i))));
    }
}
