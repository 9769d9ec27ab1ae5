package dev.slackline.preconditioners.internal.multigrid;

import dev.slackline.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * Tells apart the components of a vector problem, such as the three displacements of an elastic body. A vector that is 1
 * on one component and 0 on the others is then nearly a null vector, and multigrid must keep it on every level.
 */
final class Components {
    /** A shell's node has three displacements and three rotations. */
    private static final int MOST = 6;

    /** In a near-null vector's product, all but this share of the terms cancel. Boundaries leave some. */
    private static final double UNCANCELLED = 0.15;

    /** With weaker couplings within its nodes, a matrix is smoothed as well one unknown at a time. */
    private static final double COUPLED_SHARE = 0.3;

    /** So many random rows settle the question. */
    private static final int SAMPLES = 1000;

    private Components() {}

    /** Returns each unknown's component. They may be numbered node by node, or one component after another. */
    static int[] of(CsrMatrix matrix) {
        int n = matrix.rows();
        int[] components = new int[n];
        for (int count = MOST; count > 1; count--) {
            int size = count;
            List<IntUnaryOperator> numberings = List.of(i -> i % size, i -> i / (n / size));
            for (IntUnaryOperator numbering : numberings) {
                if (n % count == 0 && givesNearNullVectors(matrix, numbering, count)) {
                    Arrays.setAll(components, numbering);
                    return components;
                }
            }
        }
        return components;
    }

    /** Returns the unknowns of a node, if they are numbered together and strongly coupled to each other; otherwise 1. */
    static int coupledNodeSize(CsrMatrix matrix, int[] components) {
        int size = 1;
        while (size < components.length && components[size] == size) {
            size++;
        }
        double diagonal = 0;
        double coupling = 0;
        for (int i = 0; i < components.length && size > 1; i++) {
            for (int j = i - i % size; j < i - i % size + size; j++) {
                diagonal += j == i ? Math.abs(matrix.get(i, j)) : 0;
                coupling += j == i ? 0 : Math.abs(matrix.get(i, j));
            }
        }
        return coupling > COUPLED_SHARE * diagonal ? size : 1;
    }

    /** There must be couplings between the components, and these must cancel as well as those within each. */
    private static boolean givesNearNullVectors(CsrMatrix matrix, IntUnaryOperator component, int count) {
        double[] sums = new double[count];
        double[] terms = new double[2];
        double[] left = new double[2];
        SplittableRandom random = new SplittableRandom(1);
        for (int sample = 0; sample < Math.min(SAMPLES, matrix.rows()); sample++) {
            int i = random.nextInt(matrix.rows());
            int own = component.applyAsInt(i);
            Arrays.fill(sums, 0);
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                int other = component.applyAsInt(matrix.column(k));
                sums[other] += matrix.value(k);
                terms[other == own ? 0 : 1] += Math.abs(matrix.value(k));
            }
            for (int other = 0; other < count; other++) {
                left[other == own ? 0 : 1] += Math.abs(sums[other]);
            }
        }
        return left[0] < UNCANCELLED * terms[0] && left[1] < UNCANCELLED * terms[1];
    }
}
