package dev.slackline.ipm.internal.kkt;

import dev.slackline.direct.internal.dense.DenseFactorization;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** A dense factorization of any operator, whose entries are found by multiplying unit vectors. */
final class DenseFactor implements SystemPreconditioner {
    /** A matrix that will not factor gets its diagonal enlarged by this share, then by a hundred times more, and so on. */
    private static final double FIRST_SHIFT = 1e-15;

    private final LinearOperator operator;
    private final boolean symmetric;
    private final boolean definite;
    private final Workers workers;
    private final int size;
    private final double[] entries;
    private DenseFactorization factorization = Vectors::copy;

    DenseFactor(LinearOperator operator, boolean symmetric, boolean definite, Workers workers) {
        this.operator = operator;
        this.symmetric = symmetric;
        this.definite = definite;
        this.workers = workers;
        size = operator.rows();
        entries = new double[IntList.arrayLength((long) size * size)];
    }

    @Override
    public void update() {
        double[] unit = new double[size];
        double[] column = new double[size];
        for (int j = 0; j < size; j++) {
            workers.checkStop();
            unit[j] = 1;
            operator.apply(unit, column);
            System.arraycopy(column, 0, entries, j * size, size);
            unit[j] = 0;
        }
        DenseFactorization fresh = factor();
        for (double shift = FIRST_SHIFT; fresh == null && shift < 1e-3; shift *= 100) {
            workers.checkStop();
            for (int diagonal = 0; diagonal < entries.length; diagonal += size + 1) {
                entries[diagonal] = entries[diagonal] == 0 ? shift : entries[diagonal] * (1 + shift);
            }
            fresh = factor();
        }
        fresh = fresh == null ? DenseFactorization.lu(size, entries) : fresh;
        // With no factor at all, refinement fails and the solve is reported as a miss.
        factorization = fresh == null ? Vectors::copy : fresh;
    }

    @Override
    public void apply(double[] r, double[] z) {
        factorization.solve(r, z);
    }

    @Override
    public long nonzeros() {
        return entries.length;
    }

    @Override
    public double applyWork() {
        return entries.length;
    }

    @Override
    public double updateWork() {
        return entries.length * (size / FactorPlan.FLOPS_PER_UNIT + 10);
    }

    private @Nullable DenseFactorization factor() {
        if (!symmetric) {
            return DenseFactorization.lu(size, entries);
        }
        return definite
                ? DenseFactorization.cholesky(size, entries)
                : DenseFactorization.symmetricIndefinite(size, entries);
    }

    @Override
    public long bytes() {
        return Double.BYTES * nonzeros();
    }
}
