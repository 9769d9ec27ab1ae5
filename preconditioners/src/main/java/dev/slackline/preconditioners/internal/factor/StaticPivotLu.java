package dev.slackline.preconditioners.internal.factor;

import static java.util.Objects.requireNonNull;

import dev.slackline.direct.internal.ldl.LdlAnalysis;
import dev.slackline.direct.internal.ldl.SparseLdl;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.direct.internal.plan.MatrixTerms;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import dev.slackline.sparse.internal.matrices.SignSymmetry;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The supernodal factorization of an unsymmetric M + D, with its pivots on the diagonal in a fill-reducing order. If
 * signs on the rows make M symmetric, it is an LDL' of half the cost.
 *
 * <p>Such pivots suit a monotone M, but may be unstable. So when a solve fails and the factor is to blame, it is
 * replaced for that iterate by one whose pivots are chosen by size.
 */
public final class StaticPivotLu implements SystemPreconditioner {
    /** With a componentwise backward error this small, pivoting has nothing to add that refinement does not. */
    private static final double STABLE = 1e-12;

    private final SystemMatrix matrix;
    private final FactorPlan plan;
    private final LdlAnalysis analysis;
    private final SparseLdl ldl;

    private final byte[] signs;
    private final double[] below;
    private final double[] above;
    private final double[] diagonal;

    // For each place of the two triangles, the entry of M that goes there, or -1.
    private final int[] belowSources;
    private final int[] aboveSources;

    private @Nullable CsrMatrix loaded;
    private boolean mayPivot = true;
    private @Nullable CompleteLu pivoted;
    private boolean usesPivoted;

    /**
     * Prepares for a matrix whose plan comes from {@link #symmetricTerms}.
     *
     * @param found signs that make M symmetric, or null. With none, M may get new values before any update
     */
    public StaticPivotLu(SystemMatrix matrix, FactorPlan plan, byte @Nullable [] found) {
        this.matrix = matrix;
        this.plan = plan;

        signs = found == null ? new byte[0] : found;
        analysis = new LdlAnalysis(plan.pattern, plan.tree());
        ldl = new SparseLdl(analysis, row -> 0, found != null, matrix.workers());
        below = new double[plan.pattern.entries()];
        above = new double[found == null ? below.length : 0];
        diagonal = new double[matrix.rows()];
        belowSources = new int[below.length];
        aboveSources = new int[above.length];
        findSources();
    }

    /** Leaves a failed solve to the caller. */
    public StaticPivotLu withoutPivoting() {
        mayPivot = false;
        return this;
    }

    /** Returns the terms of a matrix that has the pattern of M + M', stored zeros included. */
    public static MatrixTerms symmetricTerms(SystemMatrix matrix) {
        CsrMatrix ones = matrix.h().withValues(Vectors.filled(matrix.h().nonzeros(), 1));
        CsrMatrix both = Blocks.sum(ones, ones.transpose());
        return new MatrixTerms(
                () -> both, matrix::a, matrix::aTransposed, matrix::weight, matrix::shift, matrix.workers());
    }

    /** Tells whether new values of M have kept the symmetry that the factor relies on. */
    public boolean fitsMatrix() {
        return signs.length == 0 || Arrays.equals(signs, SignSymmetry.signs(matrix.h()));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // New values are a new object.
    public void update() {
        usesPivoted = false;
        if (loaded != matrix.h()) {
            loadM();
        }
        for (int i = 0; i < diagonal.length; i++) {
            below[plan.inner.diagonalEntry(i)] = sign(i) * (diagonal[i] + matrix.shift(i));
        }
        ldl.factor(below, above);
    }

    @Override
    public boolean strengthen() {
        if (!mayPivot || usesPivoted || backwardError() <= STABLE) {
            return false;
        }
        if (pivoted == null) {
            pivoted = new CompleteLu(matrix);
        }
        pivoted.update();
        usesPivoted = true;
        return true;
    }

    @Override
    public void apply(double[] r, double[] z) {
        if (usesPivoted) {
            requireNonNull(pivoted).apply(r, z);
            return;
        }
        for (int i = 0; i < z.length; i++) {
            z[i] = sign(i) * r[i];
        }
        ldl.solve(z, z);
    }

    @Override
    public long nonzeros() {
        return usesPivoted ? requireNonNull(pivoted).nonzeros() : triangles() * analysis.storedEntries();
    }

    @Override
    public double applyWork() {
        return 2.0 * analysis.storedEntries() + 10.0 * analysis.size();
    }

    @Override
    public double updateWork() {
        return triangles() * plan.work();
    }

    private long triangles() {
        return signs.length > 0 ? 1 : 2;
    }

    private double sign(int row) {
        return signs.length > 0 ? signs[row] : 1;
    }

    private void findSources() {
        CsrMatrix m = matrix.h();
        int[] position = analysis.positions();
        for (int i = 0; i < diagonal.length; i++) {
            for (int k = plan.pattern.start(i); k < plan.pattern.end(i); k++) {
                int j = plan.pattern.index(k);
                int later = position[i] > position[j] ? i : j;
                int earlier = i + j - later;
                belowSources[k] = RowSubsets.entry(m, later, earlier);
                if (signs.length == 0) {
                    aboveSources[k] = RowSubsets.entry(m, earlier, later);
                }
            }
        }
    }

    private void loadM() {
        CsrMatrix m = matrix.h();
        int[] position = analysis.positions();
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = valueOf(m, belowSources[plan.inner.diagonalEntry(i)]);
            for (int k = plan.pattern.start(i); k < plan.pattern.end(i); k++) {
                int j = plan.pattern.index(k);
                below[k] = sign(position[i] > position[j] ? i : j) * valueOf(m, belowSources[k]);
            }
        }
        for (int k = 0; k < above.length; k++) {
            above[k] = valueOf(m, aboveSources[k]);
        }
        loaded = m;
    }

    private static double valueOf(CsrMatrix m, int entry) {
        return entry < 0 ? 0 : m.value(entry);
    }

    /** Oettli and Prager's measure, the largest |b - Kx| / (|K||x| + |b|) of any row, for one random solution. */
    private double backwardError() {
        CsrMatrix m = matrix.h();
        double[] x = new SplittableRandom(1).doubles(m.rows(), -1, 1).toArray();
        double[] b = new double[x.length];
        matrix.apply(x, b);
        apply(b, x);
        double worst = 0;
        for (int i = 0; i < x.length; i++) {
            double size = Math.abs(b[i]) + Math.abs(matrix.shift(i) * x[i]) + Double.MIN_NORMAL;
            for (int k = m.rowStart(i); k < m.rowEnd(i); k++) {
                size += Math.abs(m.value(k) * x[m.column(k)]);
            }
            worst = Math.max(worst, Math.abs(b[i] - m.rowDot(i, x) - matrix.shift(i) * x[i]) / size);
        }
        return worst;
    }
}
