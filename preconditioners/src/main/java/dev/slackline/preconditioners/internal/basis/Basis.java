package dev.slackline.preconditioners.internal.basis;

import dev.slackline.direct.internal.lu.ForrestTomlinLu;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A basis of [A I] with its factorization. Column n + i of that matrix is the unit column of row i, and its weight is
 * the system's shift there. The unit columns make up for dependent rows, and take the place of degenerate variables
 * whose weights have faded.
 */
final class Basis {
    /** No weight counts as less than this, so that every ratio of two is finite. */
    private static final double LEAST_WEIGHT = 1e-40;

    final ForrestTomlinLu lu;
    final int size;

    /** Columns of A. */
    final int structurals;

    /** The square root of each column's weight. */
    final double[] scales;

    /** The column at each position. */
    final int[] members;

    final boolean[] isMember;
    private final SystemMatrix matrix;
    final SparseColumns columns = new SparseColumns();
    private final SparseColumns chosen = new SparseColumns();

    private @Nullable CsrMatrix source;

    Basis(SystemMatrix matrix) {
        this.matrix = matrix;
        size = matrix.rows();
        structurals = matrix.a().columns();
        lu = new ForrestTomlinLu(size, matrix.workers());
        scales = new double[structurals + size];
        members = new int[size];
        isMember = new boolean[structurals + size];
    }

    /** Takes in A if it has changed, and tells whether it has. */
    boolean readColumns() {
        if (matrix.aTransposed().equals(source)) {
            return false;
        }
        source = matrix.aTransposed();
        CsrMatrix transpose = RowSubsets.withoutZeros(source);
        columns.clear();
        for (int j = 0; j < scales.length; j++) {
            if (j < structurals) {
                columns.addRowOf(transpose, j);
            } else {
                columns.add(j - structurals, 1);
            }
            columns.endColumn();
        }
        return true;
    }

    void readWeights() {
        for (int j = 0; j < scales.length; j++) {
            scales[j] = Math.sqrt(
                    Math.max(LEAST_WEIGHT, j < structurals ? matrix.weight(j) : matrix.shift(j - structurals)));
        }
    }

    void seat(int position, int column) {
        isMember[members[position]] = false;
        members[position] = column;
        isMember[column] = true;
    }

    /** Factors afresh. A column that proves dependent gives way to a unit column. */
    void refactor() {
        lu.factorRegular(members, structurals, this::columnsOf);
        Arrays.fill(isMember, false);
        for (int member : members) {
            isMember[member] = true;
        }
    }

    private SparseColumns columnsOf(int[] basics) {
        chosen.setToColumnsOf(columns, basics);
        return chosen;
    }
}
