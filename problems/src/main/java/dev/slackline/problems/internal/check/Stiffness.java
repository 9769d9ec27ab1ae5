package dev.slackline.problems.internal.check;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;

/** What an LCP's M says about the sizes of its rows, whatever q is. */
final class Stiffness {
    /** A row is stiff if its diagonal outweighs the rest of its row and column by this factor. */
    private static final double PENALTY = 1e4;

    /** Roots that are within this factor of their aim are good enough. */
    private static final double BALANCED = 2;

    private static final int MOST_PASSES = 20;

    final double[] diagonal;

    /** Factors with |M_ij| &le; roots_i roots_j, roughly. For a semidefinite M they are the roots of the diagonal. */
    final double[] roots;

    /** The rows that hold their variable by a penalty, as finite-element codes do for boundary values. */
    final boolean[] stiff;

    /** Whether each variable acts on its own row as strongly as on any. */
    final boolean actsOnItself;

    Stiffness(LinearOperator m) {
        diagonal = Operators.diagonal(m);
        roots = Vectors.of(diagonal.length, j -> Math.sqrt(Math.abs(diagonal[j])));
        stiff = new boolean[diagonal.length];
        if (m instanceof CsrMatrix entries) {
            actsOnItself = balance(entries);
            findStiffRows(entries);
        } else {
            actsOnItself = true;
        }
    }

    /** Ruiz's equilibration, from the diagonal. Tells whether that needed no change. */
    private boolean balance(CsrMatrix m) {
        boolean hasGaps = Arrays.stream(roots).anyMatch(root -> root == 0);
        if (hasGaps) {
            double[] largest = couplings(m, Vectors.filled(roots.length, 1));
            Arrays.setAll(roots, j -> roots[j] > 0 ? roots[j] : largest[j] > 0 ? Math.sqrt(largest[j]) : 1);
        }
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            double[] largest = couplings(m, roots);
            if (Arrays.stream(largest).allMatch(size -> size == 0 || (size < BALANCED && size > 1 / BALANCED))) {
                return pass == 0 && !hasGaps;
            }
            Arrays.setAll(roots, j -> largest[j] > 0 ? roots[j] * Math.sqrt(largest[j]) : roots[j]);
        }
        return false;
    }

    /** Returns the largest scaled entry in each row and its column. */
    private static double[] couplings(CsrMatrix m, double[] scales) {
        double[] largest = new double[scales.length];
        for (int i = 0; i < scales.length; i++) {
            for (int k = m.rowStart(i); k < m.rowEnd(i); k++) {
                int j = m.column(k);
                double size = Math.abs(m.value(k)) / (scales[i] * scales[j]);
                largest[i] = size > largest[i] ? size : largest[i];
                largest[j] = size > largest[j] ? size : largest[j];
            }
        }
        return largest;
    }

    /** A row's units alone can make its diagonal look large, so it must be so after scaling too. */
    private void findStiffRows(CsrMatrix m) {
        double[] others = new double[roots.length];
        double[] scaledOthers = new double[roots.length];
        for (int i = 0; i < roots.length; i++) {
            for (int k = m.rowStart(i); k < m.rowEnd(i); k++) {
                int j = m.column(k);
                double size = j == i ? 0 : Math.abs(m.value(k)) / 2;
                double scaled = size / (roots[i] * roots[j]);
                others[i] += size;
                others[j] += size;
                scaledOthers[i] += scaled * scaled;
                scaledOthers[j] += scaled * scaled;
            }
        }
        for (int j = 0; j < roots.length; j++) {
            stiff[j] = diagonal[j] > PENALTY * others[j] && PENALTY * scaledOthers[j] < 1;
        }
    }
}
