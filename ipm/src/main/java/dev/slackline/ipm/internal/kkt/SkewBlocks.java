package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.DisjointSets;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SignSymmetry;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An LCP's matrix in the form [E, -A'; A, F], with E and F diagonal and not negative. These are the optimality conditions
 * of an LP or a separable QP, so the first block can be eliminated to give normal equations.
 */
final class SkewBlocks {
    /** The unknowns that stand for A's columns, which are eliminated, and for its rows. */
    final int[] columns;

    final int[] rows;
    final CsrMatrix a;
    final CsrMatrix aTransposed;

    /** The diagonal of the whole matrix. */
    final double[] diagonal;

    private interface Places {
        boolean contain(int row, int column);
    }

    private SkewBlocks(CsrMatrix m, int[] columns, int[] rows) {
        this.columns = columns;
        this.rows = rows;
        int[] place = Vectors.filledInts(m.rows(), -1);
        for (int j = 0; j < columns.length; j++) {
            place[columns[j]] = j;
        }
        RowBuilder builder = new RowBuilder(columns.length, m.nonzeros() / 2);
        for (int row : rows) {
            for (int k = m.rowStart(row); k < m.rowEnd(row); k++) {
                if (place[m.column(k)] >= 0) {
                    builder.add(place[m.column(k)], m.value(k));
                }
            }
            builder.endRow();
        }
        a = builder.build();
        aTransposed = a.transpose();
        diagonal = m.diagonal();
    }

    /** Returns the blocks of a form with no rows, or null if its H has no such blocks. */
    static @Nullable SkewBlocks of(BoundedForm form) {
        if (form.rows > 0 || !(form.h() instanceof CsrMatrix m) || !isSkewBetween(m, (i, j) -> true)) {
            return null;
        }
        byte[] signs = SignSymmetry.signs(m);
        if (signs == null || IntStream.range(0, signs.length).allMatch(j -> signs[j] > 0)) {
            return null;
        }
        boolean[] eliminated = sidesToEliminate(form, m, signs);
        int[] columns = IntStream.range(0, m.rows()).filter(j -> eliminated[j]).toArray();
        int[] rows = IntStream.range(0, m.rows()).filter(j -> !eliminated[j]).toArray();
        return new SkewBlocks(m, columns, rows);
    }

    /** Returns the same blocks of a matrix with new values, or null if it has lost them. */
    @Nullable
    SkewBlocks withValuesOf(CsrMatrix m) {
        boolean[] isRow = new boolean[m.rows()];
        Arrays.stream(rows).forEach(row -> isRow[row] = true);
        if (!isSkewBetween(m, (i, j) -> isRow[i] != isRow[j])) {
            return null;
        }
        SkewBlocks changed = new SkewBlocks(m, columns, rows);
        return changed.a.hasPatternOf(a) ? changed : null;
    }

    /** Tells whether the diagonal is not negative, and all other entries are skew and in the allowed places. */
    private static boolean isSkewBetween(CsrMatrix m, Places allowed) {
        for (int i = 0; i < m.rows(); i++) {
            for (int k = m.rowStart(i); k < m.rowEnd(i); k++) {
                int j = m.column(k);
                boolean skew = allowed.contain(i, j) && m.value(k) == -m.get(j, i);
                if (j == i ? m.value(k) < 0 : m.value(k) != 0 && !skew) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Chooses a side in each connected part. A free unknown with nothing on the diagonal is the multiplier of an
     * equation and would be a pivot near 0, so the side with fewer of those goes. Otherwise it is the side with less fill.
     */
    private static boolean[] sidesToEliminate(BoundedForm form, CsrMatrix m, byte[] signs) {
        int n = m.rows();
        DisjointSets parts = new DisjointSets(n);
        for (int i = 0; i < n; i++) {
            for (int k = m.rowStart(i); k < m.rowEnd(i); k++) {
                if (m.value(k) != 0) {
                    parts.join(i, m.column(k));
                }
            }
        }
        int[] excessOfMultipliers = new int[n];
        double[] excessOfFill = new double[n];
        for (int j = 0; j < n; j++) {
            boolean multiplier =
                    m.get(j, j) == 0 && Double.isInfinite(form.lower[j]) && Double.isInfinite(form.upper[j]);
            excessOfMultipliers[parts.first(j)] += multiplier ? signs[j] : 0;
            excessOfFill[parts.first(j)] += signs[j] * Math.pow(m.rowLength(j), 2);
        }
        boolean[] eliminated = new boolean[n];
        for (int j = 0; j < n; j++) {
            int part = parts.first(j);
            double excess = excessOfMultipliers[part] == 0 ? excessOfFill[part] : excessOfMultipliers[part];
            eliminated[j] = (excess > 0) == (signs[j] < 0);
        }
        return eliminated;
    }
}
