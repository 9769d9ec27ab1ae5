package dev.slackline.testsets.internal;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;

/**
 * F(u) = load - div(k grad u), with k = (epsilon + |grad u|^2)^(p/2 - 1), by linear elements on right triangles. The boundary
 * values are 0. With epsilon = 1 and p = 1 it is the equation of a minimal surface.
 */
final class GradientFlux {
    final CsrMatrix pattern;
    private final int side;
    private final double perLength;
    private final double epsilon;
    private final double p;
    private final double load;

    /** The nine entries of each triangle, by its corner and its two legs. Those of the boundary are -1. */
    private final int[] entries;

    GradientFlux(int side, double epsilon, double p, double load) {
        this.side = side;
        this.epsilon = epsilon;
        this.p = p;
        this.load = load;
        perLength = side + 1;
        pattern = sevenPoints();
        entries = new int[18 * (side + 1) * (side + 1)];
        forEachTriangle((triangle, corner, one, other) -> {
            int[] nodes = {corner, one, other};
            for (int k = 0; k < 9; k++) {
                entries[9 * triangle + k] = nodes[k / 3] < 0 || nodes[k % 3] < 0
                        ? -1
                        : RowSubsets.entry(pattern, nodes[k / 3], nodes[k % 3]);
            }
        });
    }

    private interface Triangles {
        void visit(int triangle, int corner, int one, int other);
    }

    void evaluate(double[] u, double[] f) {
        Arrays.fill(f, load);
        forEachTriangle((triangle, corner, one, other) -> {
            double a = slope(u, corner, one);
            double b = slope(u, corner, other);
            double flux = conductivity(epsilon + a * a + b * b) * perLength / 2;
            add(f, corner, -flux * (a + b));
            add(f, one, flux * a);
            add(f, other, flux * b);
        });
    }

    void differentiate(double[] u, double[] values) {
        forEachTriangle((triangle, corner, one, other) -> {
            double a = slope(u, corner, one);
            double b = slope(u, corner, other);
            double square = epsilon + a * a + b * b;
            double k = conductivity(square) * perLength * perLength / 2;
            double bend = (p - 2) * k / square;
            double aa = k + bend * a * a;
            double ab = bend * a * b;
            double bb = k + bend * b * b;
            addRow(values, 9 * triangle, -aa - ab, -ab - bb);
            addRow(values, 9 * triangle + 3, aa, ab);
            addRow(values, 9 * triangle + 6, ab, bb);
        });
    }

    /** The entries of a triangle's row sum to 0. */
    private void addRow(double[] values, int first, double ofOne, double ofOther) {
        add(values, entries[first], -ofOne - ofOther);
        add(values, entries[first + 1], ofOne);
        add(values, entries[first + 2], ofOther);
    }

    private double conductivity(double square) {
        return p == 1 ? 1 / Math.sqrt(square) : p == 3 ? Math.sqrt(square) : Math.pow(square, p / 2 - 1);
    }

    private double slope(double[] u, int from, int to) {
        return ((to < 0 ? 0 : u[to]) - (from < 0 ? 0 : u[from])) * perLength;
    }

    private static void add(double[] sums, int place, double term) {
        if (place >= 0) {
            sums[place] += term;
        }
    }

    private void forEachTriangle(Triangles triangles) {
        int triangle = 0;
        for (int y = -1; y < side; y++) {
            for (int x = -1; x < side; x++) {
                int right = node(x + 1, y);
                int above = node(x, y + 1);
                triangles.visit(triangle++, node(x, y), right, above);
                triangles.visit(triangle++, node(x + 1, y + 1), above, right);
            }
        }
    }

    private int node(int x, int y) {
        return x < 0 || y < 0 || x >= side || y >= side ? -1 : y * side + x;
    }

    private CsrMatrix sevenPoints() {
        RowBuilder rows = new RowBuilder(side * side, 7 * side * side);
        for (int point = 0; point < side * side; point++) {
            for (int k = 1; k < 8; k++) {
                int neighbour = node(point % side + k % 3 - 1, point / side + k / 3 - 1);
                if (neighbour >= 0) {
                    rows.add(neighbour, 0);
                }
            }
            rows.endRow();
        }
        return rows.build();
    }
}
