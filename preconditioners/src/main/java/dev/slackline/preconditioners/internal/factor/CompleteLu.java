package dev.slackline.preconditioners.internal.factor;

import dev.slackline.direct.internal.lu.SparseLu;
import dev.slackline.direct.internal.plan.Assembly;
import dev.slackline.preconditioners.internal.SystemMatrices;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import dev.slackline.sparse.internal.matrices.SparsePattern;

/** The sparse LU factorization of a system matrix that need not be symmetric. */
public final class CompleteLu implements SystemPreconditioner {
    private final Assembly assembly;
    private final SparseLu lu;

    /** The rows of K. Read as columns they are K', whose transposed solve is a solve with K. */
    private final SparseColumns rows = new SparseColumns();

    public CompleteLu(SystemMatrix matrix) {
        assembly = new Assembly(SystemMatrices.terms(matrix), Assembly.Part.FULL);
        lu = new SparseLu(matrix.rows(), matrix.workers());
    }

    @Override
    public void update() {
        assembly.refresh();
        SparsePattern pattern = assembly.pattern();
        rows.clear();
        for (int i = 0; i < pattern.rows(); i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                rows.add(pattern.index(k), assembly.values()[k]);
            }
            rows.endColumn();
        }
        lu.factor(rows);
    }

    @Override
    public void apply(double[] r, double[] z) {
        lu.solveTransposed(r, z);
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
}
