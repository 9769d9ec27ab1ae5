package dev.slackline.ipm.internal.lcp;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;

/**
 * The variables that a penalty holds in place. Their rows would swamp every norm, so the methods see them frozen. Their
 * neighbours hardly move them, and each point that is checked brings them up to date by a Gauss-Seidel step.
 */
final class Penalties {
    private final IntList rows = new IntList();

    void clear() {
        rows.clear();
    }

    void add(int row) {
        rows.add(row);
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Solves each row for its own variable, and freezes that there in the form. */
    void settle(Lcp lcp, double[] x, BoundedForm form) {
        for (int k = 0; k < rows.size(); k++) {
            int j = rows.get(k);
            CsrMatrix m = (CsrMatrix) lcp.operator();
            x[j] = 0;
            double held = -(lcp.offset(j) + m.rowDot(j, x)) / m.get(j, j);
            x[j] = Vectors.clamp(Double.isFinite(held) ? held : 0, lcp.lower(j), lcp.upper(j));
            form.lower[j] = x[j];
            form.upper[j] = x[j];
            form.cost[j] = 0;
        }
    }
}
