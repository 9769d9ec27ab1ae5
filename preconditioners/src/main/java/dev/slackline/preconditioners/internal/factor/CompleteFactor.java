package dev.slackline.preconditioners.internal.factor;

import dev.slackline.direct.internal.ldl.LdlAnalysis;
import dev.slackline.direct.internal.ldl.SparseLdl;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.direct.internal.plan.MatrixTerms;
import dev.slackline.preconditioners.internal.SystemMatrices;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;

/** The LDL' factorization that a {@link FactorPlan} describes. As a preconditioner it inverts the system matrix. */
public class CompleteFactor implements SystemPreconditioner {
    // Single precision saves this share of the time of the flops, if they are many and mostly in wide panels.
    private static final double SINGLE_SAVING = 0.35;
    private static final double LEAST_SINGLE_FLOPS = 2e9;
    private static final double LEAST_SINGLE_FLOPS_PER_ENTRY = 500;

    /** A predictor, a corrector and two centrality correctors. */
    private static final int USUAL_SOLVES = 4;

    private final FactorPlan plan;
    private final MatrixTerms matrix;
    private final int[] border;
    private final LdlAnalysis analysis;
    private final SparseLdl ldl;
    private final double[] values;
    private final double[] stacked;
    private final Workers.RangeTask reduceRows = this::reduceRows;
    private final Workers.RangeTask recoverColumns = this::recoverColumns;

    private boolean single;
    private double[] augmentedSide = {};
    private double[] augmentedSolution = {};

    public CompleteFactor(FactorPlan plan) {
        this.plan = plan;
        matrix = plan.matrix;
        border = plan.border;
        analysis = new LdlAnalysis(plan.pattern, plan.tree());
        ldl = new SparseLdl(analysis, border.length, matrix.workers());
        values = plan.hasBorder() ? new double[plan.pattern.entries()] : plan.inner.values();
        stacked = new double[plan.hasBorder() ? analysis.size() : 0];
        reload();
    }

    /** Returns the factorization of the plain normal equations, whatever it costs. */
    public static CompleteFactor withoutBorder(SystemMatrix matrix) {
        return new CompleteFactor(FactorPlan.withoutBorder(SystemMatrices.terms(matrix)));
    }

    /**
     * Starts in single precision, if the factor is dense enough for that to pay. Refinement makes up the digits, until the
     * weights have spread so far that it costs more than is saved.
     */
    public void startInSinglePrecision() {
        single = Loops.FASTEST.isVectorised()
                && !plan.hasBorder()
                && plan.flops() > LEAST_SINGLE_FLOPS
                && plan.flops() > LEAST_SINGLE_FLOPS_PER_ENTRY * plan.entries();
        ldl.useSinglePrecision(single);
    }

    @Override
    public void observe(double solveWork) {
        double usual = USUAL_SOLVES * (applyWork() + plan.inner.work());
        if (single && solveWork > usual + SINGLE_SAVING * plan.flops() / FactorPlan.FLOPS_PER_UNIT) {
            leaveSinglePrecision();
        }
    }

    @Override
    public boolean strengthen() {
        if (!single) {
            return false;
        }
        leaveSinglePrecision();
        ldl.factor(values);
        return true;
    }

    private void leaveSinglePrecision() {
        single = false;
        ldl.useSinglePrecision(false);
    }

    /** Catches up with a plan that has been reloaded. */
    public final void reload() {

        if (plan.hasBorder()) {
            loadConstantEntries();
        }
    }

    @Override
    public void update() {
        if (plan.hasBorder()) {
            if (!plan.isCurrent()) {
                plan.reload(plan.coupling());
                reload();
            }
            refreshBordered();
        } else {
            plan.inner.refresh();
        }
        ldl.factor(values);
    }

    @Override
    public void apply(double[] r, double[] z) {
        if (!plan.hasBorder()) {
            ldl.solve(r, z);
            return;
        }
        Arrays.fill(stacked, 0, border.length, 0);
        System.arraycopy(r, 0, stacked, border.length, r.length);
        ldl.solve(stacked, stacked);
        System.arraycopy(stacked, border.length, z, 0, z.length);
    }

    /**
     * Solves the augmented system [-(1/w + C), A'; A, d] (x, y) = (f, g), with both vectors stacked. The border's part
     * of x comes straight from the factor, which is far more accurate than recovering it from y.
     */
    public void applyAugmented(double[] r, double[] z) {
        CsrMatrix columns = matrix.aTransposed().get();
        int n = columns.rows();
        int m = matrix.rows();
        augmentedSide = r;
        augmentedSolution = z;
        for (int j = 0; j < n; j++) {
            z[j] = plan.innerWeights[j] * r[j];
        }
        for (int b = 0; b < border.length; b++) {
            stacked[b] = r[border[b]];
        }
        matrix.workers().forEach(m, Workers.grain(m, plan.innerRows().nonzeros()), reduceRows);
        ldl.solve(stacked, stacked);
        System.arraycopy(stacked, border.length, plan.innerShifts, 0, m); // Idle between updates.
        System.arraycopy(stacked, border.length, z, n, m);
        matrix.workers().forEach(n, Workers.grain(n, plan.innerRows().nonzeros()), recoverColumns);
        for (int b = 0; b < border.length; b++) {
            z[border[b]] = stacked[b];
        }
    }

    private void reduceRows(int from, int to) {
        int n = plan.innerWeights.length;
        CsrMatrix rows = plan.innerRows();
        for (int i = from; i < to; i++) {
            stacked[border.length + i] = augmentedSide[n + i] + rows.rowDot(i, augmentedSolution);
        }
    }

    private void recoverColumns(int from, int to) {
        CsrMatrix columns = plan.innerColumns();
        for (int j = from; j < to; j++) {
            augmentedSolution[j] = plan.innerWeights[j] * (columns.rowDot(j, plan.innerShifts) - augmentedSide[j]);
        }
    }

    /** Returns how many pivots the last update had to replace. */
    public int replacedPivots() {
        return ldl.replacedPivots();
    }

    @Override
    public long nonzeros() {
        return analysis.storedEntries();
    }

    @Override
    public double applyWork() {
        return 2.0 * analysis.storedEntries() + 10.0 * analysis.size();
    }

    @Override
    public double updateWork() {
        return plan.work();
    }

    private void loadConstantEntries() {
        SparsePattern pattern = plan.pattern;
        for (int row = 0; row < pattern.rows(); row++) {
            for (int k = pattern.start(row);
                    k < pattern.end(row) && pattern.index(k) < Math.min(row, border.length);
                    k++) {
                int column = border[pattern.index(k)];
                values[k] = row < border.length
                        ? -plan.coupling().get(border[row], column)
                        : matrix.a().get().get(row - border.length, column);
            }
        }
    }

    private void refreshBordered() {
        SparsePattern pattern = plan.pattern;
        for (int j = 0; j < plan.innerWeights.length; j++) {
            plan.innerWeights[j] = matrix.weights().applyAsDouble(j);
        }
        for (int b = 0; b < border.length; b++) {
            plan.innerWeights[border[b]] = 0;
            values[pattern.end(b) - 1] = -1 / Math.max(matrix.weights().applyAsDouble(border[b]), 1e-100);
        }
        for (int i = 0; i < matrix.rows(); i++) {
            plan.innerShifts[i] = matrix.shifts().applyAsDouble(i);
        }
        plan.inner.refresh();
        SparsePattern inner = plan.inner.pattern();
        for (int i = 0; i < matrix.rows(); i++) {
            int end = pattern.end(border.length + i);
            System.arraycopy(plan.inner.values(), inner.start(i), values, end - inner.length(i), inner.length(i));
        }
    }

    @Override
    public long bytes() {
        return (single ? Float.BYTES : Double.BYTES) * nonzeros();
    }
}
