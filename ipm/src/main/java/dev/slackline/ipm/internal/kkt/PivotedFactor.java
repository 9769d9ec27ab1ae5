package dev.slackline.ipm.internal.kkt;

import dev.slackline.direct.internal.lu.SparseLu;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Selection;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;

/**
 * The LU factorization of the augmented system, with pivots chosen by size. It costs several times what LDL' does, but
 * needs no regularisation to be stable, and never squares the condition number of A.
 */
final class PivotedFactor implements SystemPreconditioner {
    /**
     * The typical diagonal element of H + D is scaled to this. A pivot there amounts to a step towards the normal
     * equations, so the entries of A should win (Bjorck, "Numerical methods for least squares problems").
     */
    private static final double TYPICAL_DIAGONAL = 1e-4;

    private final SparseSystem system;
    private final SparseLu lu;
    private final SparseColumns columns = new SparseColumns();
    private final double[] scales;
    private final double[] scaled;

    PivotedFactor(SparseSystem system) {
        this.system = system;
        scales = new double[system.form.columns + system.form.rows];
        scaled = new double[scales.length];
        lu = new SparseLu(scales.length, system.form.workers);
    }

    @Override
    public void update() {
        CsrMatrix matrix = system.augmentedMatrix();
        chooseScales(matrix);
        CsrMatrix balanced = matrix.scaled(scales, scales);
        columns.clear();
        for (int j = 0; j < scales.length; j++) {
            columns.addRowOf(balanced, j);
            columns.endColumn();
        }
        lu.factor(columns);
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int k = 0; k < scales.length; k++) {
            scaled[k] = scales[k] * r[k];
        }
        lu.solve(scaled, z);
        for (int k = 0; k < scales.length; k++) {
            z[k] *= scales[k];
        }
    }

    @Override
    public long nonzeros() {
        return (long) lu.entries();
    }

    @Override
    public double applyWork() {
        return 2.0 * lu.entries();
    }

    @Override
    public double updateWork() {
        return lu.factorWork();
    }

    /** No scaled entry is above about 1, and each row of A has one of that size. */
    private void chooseScales(CsrMatrix matrix) {
        int n = system.form.columns;
        Arrays.setAll(scaled, k -> Math.abs(matrix.get(k, k)));
        double largestPlain = n == 0 ? 1 : Selection.largest(scaled, n, (n + 1) / 2) / TYPICAL_DIAGONAL;
        for (int j = 0; j < n; j++) {
            scales[j] = 1 / Math.sqrt(Math.max(largestPlain, Math.abs(matrix.get(j, j))));
        }
        for (int i = n; i < scales.length; i++) {
            double largest = Math.sqrt(system.delta());
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i) && matrix.column(k) < n; k++) {
                largest = Math.max(largest, Math.abs(matrix.value(k)) * scales[matrix.column(k)]);
            }
            scales[i] = largest > 0 ? 1 / largest : 1;
        }
    }
}
