package dev.slackline.preconditioners.internal.matching;

import static java.util.Objects.requireNonNull;

import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.TripletBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Approximates A W A' + d = B V B' + E by (B sqrt(V) + sqrt(E)) times its transpose, with only the diagonal of E. This is
 * the matching strategy of Pearson and Wathen, "A new approximation of the Schur complement in preconditioners for
 * PDE-constrained optimization".
 *
 * <p>B takes for each row the heaviest of the {@link StateColumns} that have their pivot there, scaled to a pivot of 1.
 * It is then like an M-matrix, and can be solved well enough with no fill. A row with no such column comes last, with a
 * unit column.
 */
public final class MatchingPreconditioner implements SystemPreconditioner {
    private static final int NONE = StateColumns.NONE;

    /** Copying and transposing B costs about this much for each entry. */
    private static final double BUILD_WORK = 20;

    /** Several times what an iterate costs where multigrid suits B. */
    private static final double PATIENCE_IN_PRODUCTS = 400;

    private final SystemMatrix matrix;
    private final CsrMatrix columns;
    private final StateColumns states;
    private final boolean basisIsFixed;
    private final int[] basic;
    private final int[] lastRows;
    private final double[] basicWeights;
    private final double[] shifts;
    private final double[] scaled;
    private int[] builtFor = {};
    private @Nullable ApproximateInverse inverse;

    /** The entries of B in the last rows. */
    private CsrMatrix border = CsrMatrix.zero(0, 0);

    private boolean mayFactor;
    private double updateWork;

    public MatchingPreconditioner(SystemMatrix matrix) {
        int m = matrix.rows();
        this.matrix = matrix;
        columns = matrix.aTransposed();
        states = new StateColumns(matrix.a(), columns);
        basisIsFixed = states.areFixed();
        mayFactor = basisIsFixed;
        basic = new int[m];
        basicWeights = new double[m];
        shifts = new double[m];
        scaled = new double[m];
        chooseBasis();
        lastRows = IntStream.range(0, m).filter(i -> basic[i] == NONE).toArray();
    }

    @Override
    public void update() {
        chooseBasis();
        matchTheRest();
        updateWork = matrix.productWork();
        if (inverse == null || !Arrays.equals(basic, builtFor)) {
            inverse = build();
        }
        inverse.update();
        updateWork += inverse.updateWork();
    }

    @Override
    public double patience() {
        return mayFactor ? PATIENCE_IN_PRODUCTS * matrix.productWork() : Double.POSITIVE_INFINITY;
    }

    /** A basis that never changes may be factored. That takes a fraction of the fill of A W A'. */
    @Override
    public boolean strengthen() {
        ApproximateInverse exact = mayFactor ? requireNonNull(inverse).factored(patience()) : null;
        mayFactor = false;
        if (exact != null) {
            inverse = exact;
            update();
        }
        return exact != null;
    }

    @Override
    public void apply(double[] r, double[] z) {
        ApproximateInverse g = requireNonNull(inverse);
        g.apply(r, scaled);
        for (int k = 0; k < lastRows.length; k++) {
            scaled[lastRows[k]] -= border.rowDot(k, scaled);
        }
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] /= basicWeights[i];
        }
        for (int k = 0; k < lastRows.length; k++) {
            border.addRow(k, -scaled[lastRows[k]], scaled);
        }
        g.applyTransposed(scaled, z);
    }

    @Override
    public long nonzeros() {
        return border.nonzeros() + (inverse == null ? 0 : inverse.nonzeros());
    }

    @Override
    public double applyWork() {
        return 2 * (border.nonzeros() + (inverse == null ? 0 : inverse.applyWork())) + scaled.length;
    }

    @Override
    public double updateWork() {
        return updateWork;
    }

    private void chooseBasis() {
        Arrays.fill(basic, NONE);
        for (int j = 0; j < columns.rows(); j++) {
            int row = states.pivotRows[j];
            double weight = matrix.weight(j) * states.pivots[j] * states.pivots[j];
            if (row != NONE && (basic[row] == NONE || weight > basicWeights[row])) {
                basic[row] = j;
                basicWeights[row] = weight;
            }
        }
    }

    /** B sqrt(V) + sqrt(E) is (B + diag(shifts)) sqrt(V). A unit column takes E as its weight. */
    private void matchTheRest() {
        double[] rest = scaled;
        Arrays.setAll(rest, matrix::shift);
        for (int j = 0; j < columns.rows(); j++) {
            if (states.pivotRows[j] == NONE || basic[states.pivotRows[j]] != j) {
                for (int k = columns.rowStart(j); k < columns.rowEnd(j); k++) {
                    rest[columns.column(k)] += matrix.weight(j) * columns.value(k) * columns.value(k);
                }
            }
        }
        for (int i = 0; i < rest.length; i++) {
            double weight = basic[i] == NONE ? rest[i] : Math.max(basicWeights[i], 1e-20 * rest[i]);
            basicWeights[i] = weight > 0 ? weight : 1;
            shifts[i] = basic[i] == NONE ? 0 : Math.sqrt(rest[i] / basicWeights[i]);
        }
    }

    private ApproximateInverse build() {
        int m = basic.length;
        RowBuilder square = new RowBuilder(m, 0);
        TripletBuilder last = CsrMatrix.builder(lastRows.length, m);
        for (int i = 0; i < m; i++) {
            if (basic[i] == NONE) {
                square.add(i, 1);
            } else {
                addColumn(i, square, last);
            }
            square.endRow();
        }
        CsrMatrix b = square.build().transpose();
        border = last.build();
        builtFor = basic.clone();
        updateWork += BUILD_WORK * (b.nonzeros() + border.nonzeros());
        return ApproximateInverse.withoutFill(b, shifts, basisIsFixed, matrix.workers());
    }

    private void addColumn(int position, RowBuilder square, TripletBuilder last) {
        int j = basic[position];
        for (int k = columns.rowStart(j); k < columns.rowEnd(j); k++) {
            int row = columns.column(k);
            double value = columns.value(k) / states.pivots[j];
            if (basic[row] == NONE) {
                last.add(Arrays.binarySearch(lastRows, row), position, value);
            } else {
                square.add(row, value);
            }
        }
    }
}
