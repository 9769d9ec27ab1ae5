package dev.slackline.testsets;

import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;

/**
 * A random problem that was built around a known solution. It has bounds of every kind, degenerate pairs, and the
 * empty, short and parallel rows that presolve looks for. The solution need not be the only one.
 */
public record Planted<P extends Problem>(P problem, Solution solution) {
    /** Returns a linear program, to be minimised or maximised. */
    public static Planted<Program> linear(int rows, int columns, long seed) {
        return new Planter(seed).program(rows, columns, 0);
    }

    /** Returns a convex quadratic program whose Q has at most the given rank. */
    public static Planted<Program> quadratic(int rows, int columns, int rank, long seed) {
        return new Planter(seed).program(rows, columns, rank);
    }

    /** Returns a monotone boxed LCP whose M is a singular Gram matrix, plus a skew part unless it is to be symmetric. */
    public static Planted<Lcp> complementarity(int size, boolean symmetric, long seed) {
        return new Planter(seed).lcp(size, symmetric);
    }
}
