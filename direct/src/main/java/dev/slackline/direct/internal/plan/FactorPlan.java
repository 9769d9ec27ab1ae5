package dev.slackline.direct.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.slackline.direct.internal.ordering.EliminationTree;
import dev.slackline.direct.internal.ordering.Ordering;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How to factor a symmetric system matrix, and what that will cost.
 *
 * <p>Columns of A may stay in a <em>border</em> instead of being multiplied out:
 *
 * <pre>
 *   [ -(1/w + C)   B'             ]
 *   [  B           H + S w S' + d ]
 * </pre>
 *
 * Here B is the border, S the rest of A, and C the off-diagonal part of a quadratic objective, whose columns must be in
 * the border. An empty border gives the normal equations and a full one the augmented system. Between them lies the
 * border of just the dense columns. The plan is the one with the least predicted work.
 */
public final class FactorPlan {
    /**
     * Flops of the dense kernel that take as long as one unit of work, a multiply-add of a sparse product. They grow with the width
     * of the processor's vectors, until gathering and scattering the panels sets the pace.
     */
    public static final double FLOPS_PER_UNIT = Math.min(40, 3.75 * Loops.FASTEST.tileColumns());

    /** Units for each entry of the factor: scattering into it, and some four solves with it. */
    static final double WORK_PER_ENTRY = 20;

    public final MatrixTerms matrix;
    public final int[] border;

    /** The terms without the border, multiplied out, and the diagonals that the factorization fills for them. */
    public final Assembly inner;

    public final double[] innerWeights;
    public final double[] innerShifts;
    public final SparsePattern pattern;
    private CsrMatrix source;
    private CsrMatrix coupling;
    private CsrMatrix innerRows;
    private CsrMatrix innerColumns;
    private @Nullable Ordering ordering;
    private @Nullable EliminationTree tree;
    private double orderingWork;

    FactorPlan(MatrixTerms matrix, CsrMatrix coupling, int[] border) {
        this.matrix = matrix;
        this.coupling = coupling;
        this.border = border;
        source = matrix.a().get();
        innerColumns = border.length == 0 ? matrix.aTransposed().get() : withoutBorderColumns();
        innerRows = border.length == 0 ? matrix.a().get() : innerColumns.transpose();
        if (border.length == 0) {
            innerWeights = new double[0];
            innerShifts = new double[0];

            inner = new Assembly(matrix, Assembly.Part.LOWER);
            pattern = inner.pattern();
            return;
        }
        int[] place = Vectors.filledInts(matrix.a().get().columns(), -1);
        for (int b = 0; b < border.length; b++) {
            place[border[b]] = b;
        }
        innerWeights = new double[place.length];
        innerShifts = new double[matrix.rows()];
        CsrMatrix none = CsrMatrix.zero(matrix.rows(), matrix.rows());
        MatrixTerms rest = new MatrixTerms(
                () -> none,
                () -> innerRows,
                () -> innerColumns,
                j -> innerWeights[j],
                i -> innerShifts[i],
                matrix.workers());
        inner = new Assembly(rest, Assembly.Part.LOWER);
        pattern = borderedPattern(place);
    }

    /** Plans the plain normal equations, whatever they cost. */
    public static FactorPlan withoutBorder(MatrixTerms matrix) {
        FactorPlan plan = new FactorPlan(matrix, CsrMatrix.zero(0, 0), new int[0]);
        plan.beginOrdering(1, false);
        plan.order(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        plan.improveOrdering();
        plan.endOrdering();
        return plan;
    }

    /**
     * Returns the cheapest plan, or null if every plan takes more than {@code workLimit} for each factorization.
     *
     * @param coupling the off-diagonal part of the quadratic objective
     * @param productWork the work of a product with the matrix
     * @param uses how many factorizations the plan is expected to serve
     */
    public static @Nullable FactorPlan cheapest(
            MatrixTerms matrix, CsrMatrix coupling, double productWork, double workLimit, int uses) {
        return new PlanSearch(matrix, coupling, productWork, uses).finish(workLimit, Double.POSITIVE_INFINITY);
    }

    /** Returns the length beyond which a column counts as dense. */
    public static int denseLength(CsrMatrix columns) {
        return Borders.denseLength(columns);
    }

    /** Takes in new values of A and of the coupling, on the patterns that were analysed. */
    public void reload(CsrMatrix newCoupling) {
        coupling = newCoupling;
        source = matrix.a().get();
        if (hasBorder()) {
            innerColumns = withoutBorderColumns();
            innerRows = innerColumns.transpose();
        }
    }

    /** Tells whether A still has the values that were last taken in. */
    public boolean isCurrent() {
        return matrix.a().get().equals(source);
    }

    /** Returns the predicted work of one factorization and its solves. */
    public double work() {
        return inner.work() + (tree().flops() / FLOPS_PER_UNIT + WORK_PER_ENTRY * tree().entries());
    }

    public long entries() {
        return tree().entries();
    }

    public double flops() {
        return tree().flops();
    }

    public boolean hasBorder() {
        return border.length > 0;
    }

    @Override
    public String toString() {
        String form = hasBorder() ? "a border of " + border.length + " columns" : "no border";
        return String.format(Locale.US, "%s, %d entries, %.2g flops", form, tree().entries(), tree().flops());
    }

    /** Returns A with the border's columns left empty. */
    public CsrMatrix innerRows() {
        return innerRows;
    }

    public CsrMatrix innerColumns() {
        return innerColumns;
    }

    public CsrMatrix coupling() {
        return coupling;
    }

    public EliminationTree tree() {
        return requireNonNull(tree);
    }

    /** Returns the work that the ordering has taken. */
    public double orderingWork() {
        return orderingWork;
    }

    /** Takes the ordering as final, and lets go of its graph. */
    public void endOrdering() {
        ordering = null;
    }

    /** A border that links blocks may be tried last of all. */
    void beginOrdering(int uses, boolean borderMayGoLast) {
        ordering = new Ordering(pattern.graph(), borderMayGoLast ? border.length : 0, uses, matrix.workers());
    }

    /** Goes on ordering while the plan may still come within a limit, up to some effort. Tells whether it has finished. */
    boolean order(double workLimit, double mostEffort) {
        Ordering search = requireNonNull(ordering);
        double flopLimit = (workLimit - inner.work()) * FLOPS_PER_UNIT;
        tree = search.advance(flopLimit, mostEffort) ? search.tree() : null;
        orderingWork = search.work();
        return tree != null;
    }

    /** Tries a dearer ordering, if that may pay. */
    void improveOrdering() {
        if (ordering != null) {
            ordering.dissectIfPromising();
            tree = ordering.tree();
        }
    }

    private CsrMatrix withoutBorderColumns() {
        int[] kept = Vectors.identity(matrix.a().get().columns());
        Arrays.stream(border).forEach(column -> kept[column] = -1);
        return RowSubsets.selecting(matrix.aTransposed().get(), kept);
    }

    /** A border row ends with its diagonal entry. A later row has its border entries first. */
    private SparsePattern borderedPattern(int[] place) {
        IntList indices = new IntList();
        int[] starts = new int[border.length + matrix.rows() + 1];
        for (int b = 0; b < border.length; b++) {
            for (int k = coupling.rowStart(border[b]);
                    k < coupling.rowEnd(border[b]) && coupling.column(k) < border[b];
                    k++) {
                indices.add(place[coupling.column(k)]);
            }
            indices.add(b);
            starts[b + 1] = indices.size();
        }
        CsrMatrix a = matrix.a().get();
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                if (place[a.column(k)] >= 0) {
                    indices.add(place[a.column(k)]);
                }
            }
            for (int k = inner.pattern().start(i); k < inner.pattern().end(i); k++) {
                indices.add(border.length + inner.pattern().index(k));
            }
            starts[border.length + i + 1] = indices.size();
        }
        return new SparsePattern(starts, indices.toArray());
    }
}
