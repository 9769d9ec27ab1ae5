package dev.slackline.study.internal.papers;

import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Example;
import java.util.Arrays;

/**
 * Ye, Todd and Mizuno's homogeneous self-dual model of an LP. It is (s, kappa, 0, 0) = K (x, tau, y, theta) + (0, 0, 0,
 * n + 1) with a skew K, where y and theta are free. At a solution, x / tau solves the LP.
 */
final class SelfDualModel {
    private final int pairs;
    private final TripletBuilder paired;
    private final TripletBuilder free;

    private SelfDualModel(int pairs, int size) {
        this.pairs = pairs;
        paired = CsrMatrix.builder(size, pairs);
        free = CsrMatrix.builder(size, size - pairs);
    }

    /** Returns the model with its feasible and central start, where y is 0 and all else is 1. */
    static Example of(StandardLp lp) {
        int n = lp.c.length;
        int tau = n;
        int pairs = n + 1;
        int theta = pairs + lp.b.length;
        double[] ones = Vectors.filled(pairs, 1);
        SelfDualModel k = new SelfDualModel(pairs, theta + 1);
        for (int i = 0; i < lp.b.length; i++) {
            for (int entry = lp.a.rowStart(i); entry < lp.a.rowEnd(i); entry++) {
                k.addSkew(pairs + i, lp.a.column(entry), lp.a.value(entry));
            }
            k.addSkew(tau, pairs + i, lp.b[i]);
            k.addSkew(pairs + i, theta, lp.b[i] - lp.a.rowDot(i, ones));
        }
        for (int j = 0; j < n; j++) {
            k.addSkew(j, tau, lp.c[j]);
            k.addSkew(theta, j, lp.c[j] - 1);
        }
        k.addSkew(tau, theta, Arrays.stream(lp.c).sum() + 1);

        TripletBuilder slacks = CsrMatrix.builder(theta + 1, pairs);
        for (int j = 0; j < pairs; j++) {
            slacks.add(j, j, -1);
        }
        double[] side = Vectors.of(theta + 1, row -> row == theta ? -pairs : 0);
        double[] freeStart = Vectors.of(lp.b.length + 1, i -> i == lp.b.length ? 1 : 0);
        return new Example(
                HorizontalLcp.of(k.paired.build(), slacks.build(), k.free.build(), side),
                Solution.of(ones, freeStart, ones));
    }

    private void addSkew(int i, int j, double value) {
        add(i, j, value);
        add(j, i, -value);
    }

    private void add(int row, int column, double value) {
        if (column < pairs) {
            paired.add(row, column, value);
        } else {
            free.add(row, column - pairs, value);
        }
    }
}
