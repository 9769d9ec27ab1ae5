package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;
import org.jspecify.annotations.Nullable;

/** Finds signs for the rows of a square matrix that make it symmetric, as they do a QP's optimality conditions. */
public final class SignSymmetry {
    private SignSymmetry() {}

    /** Returns s with s(i) M(i, j) = s(j) M(j, i) exactly, or null if there is none. Stored zeros link nothing. */
    public static byte @Nullable [] signs(CsrMatrix m) {
        byte[] signs = new byte[m.rows()];
        IntList reached = new IntList();
        for (int root = 0; root < signs.length; root++) {
            if (signs[root] == 0) {
                signs[root] = 1;
                reached.add(root);
            }
            while (!reached.isEmpty()) {
                if (!spread(m, reached.removeLast(), signs, reached)) {
                    return null;
                }
            }
        }
        return signs;
    }

    /** Gives a row's neighbours their signs. Returns false on a contradiction. */
    private static boolean spread(CsrMatrix m, int i, byte[] signs, IntList reached) {
        for (int k = m.rowStart(i); k < m.rowEnd(i); k++) {
            int j = m.column(k);
            if (m.value(k) == 0) {
                continue;
            }
            double opposite = m.get(j, i);
            if (signs[j] == 0) {
                signs[j] = opposite == m.value(k) ? signs[i] : (byte) -signs[i];
                reached.add(j);
            }
            if (signs[i] * m.value(k) != signs[j] * opposite) {
                return false;
            }
        }
        return true;
    }
}
