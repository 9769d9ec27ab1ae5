package dev.slackline.problems.internal;

import static java.util.Objects.requireNonNull;

import dev.slackline.direct.internal.lu.IndexedVector;
import dev.slackline.direct.internal.ordering.EliminationTree;
import dev.slackline.direct.internal.ordering.Ordering;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a sparse F with F'F = Q, for a positive semidefinite Q of any rank, by Cholesky's method. Pivots go in an order of
 * little fill. One that has lost most of its diagonal waits for a later pass, so that rounding is not magnified.
 */
public final class SquareRoot {
    /** In each pass, a pivot must have kept this share of its diagonal. */
    private static final double[] KEPT_SHARES = {1e-1, 1e-3, 1e-5, 1e-7, 1e-9, 1e-11};

    /** What is left after the last pivot may be this share of the diagonals. */
    private static final double ROUNDING = 1e-9;

    private final CsrMatrix q;
    private final double[] diagonal;
    private final double[] left;
    private final boolean[] isEliminated;
    private final SparseColumns factor = new SparseColumns();

    /** For each variable, the rows of F that have it, and its entries there. */
    private final List<IntList> rowsWith = new ArrayList<>();

    private final List<DoubleList> entriesOf = new ArrayList<>();
    private final IndexedVector column;

    private SquareRoot(CsrMatrix q) {
        this.q = q;
        diagonal = q.diagonal();
        left = diagonal.clone();
        isEliminated = new boolean[q.rows()];
        column = new IndexedVector(q.rows());
        for (int j = 0; j < q.rows(); j++) {
            rowsWith.add(new IntList());
            entriesOf.add(new DoubleList());
        }
    }

    /** Returns F, or null if the symmetric Q is not positive semidefinite. */
    public static @Nullable CsrMatrix of(CsrMatrix q) {
        SquareRoot root = new SquareRoot(q);
        int[] order = orderOf(q);
        for (double share : KEPT_SHARES) {
            for (int j : order) {
                if (!root.isEliminated[j] && root.diagonal[j] > 0 && root.left[j] > share * root.diagonal[j]) {
                    root.eliminate(j);
                }
            }
        }
        return Arrays.stream(order).allMatch(root::isUsedUp) ? root.toMatrix() : null;
    }

    private static int[] orderOf(CsrMatrix q) {
        int[] starts = IntStream.rangeClosed(0, q.rows())
                .map(i -> i == 0 ? 0 : q.rowEnd(i - 1))
                .toArray();
        int[] indices = IntStream.range(0, q.nonzeros()).map(q::column).toArray();
        EliminationTree tree = requireNonNull(Ordering.best(
                new SparsePattern(starts, indices).graph(), Double.POSITIVE_INFINITY, 1, Workers.serial()));
        return IntStream.range(0, q.rows()).map(tree::vertex).toArray();
    }

    private void eliminate(int pivot) {
        findColumn(pivot);
        double root = Math.sqrt(left[pivot]);
        for (int k = 0; k < column.size(); k++) {
            int j = column.index(k);
            if (!isEliminated[j] && column.get(j) != 0) {
                double entry = j == pivot ? root : column.get(j) / root;
                rowsWith.get(j).add(factor.count());
                entriesOf.get(j).add(entry);
                factor.add(j, entry);
                left[j] -= entry * entry;
            }
        }
        factor.endColumn();
        isEliminated[pivot] = true;
    }

    private boolean isUsedUp(int variable) {
        if (isEliminated[variable]) {
            return true;
        }
        findColumn(variable);
        return IntStream.range(0, column.size())
                .map(column::index)
                .allMatch(j -> isEliminated[j]
                        || Math.abs(column.get(j))
                                <= ROUNDING * Math.sqrt(Math.max(0, diagonal[j]) * Math.max(0, diagonal[variable])));
    }

    /** Finds a column of what is left of Q. */
    private void findColumn(int variable) {
        column.clear();
        column.addRow(q, variable, 1);
        IntList rows = rowsWith.get(variable);
        for (int turn = 0; turn < rows.size(); turn++) {
            double multiple = entriesOf.get(variable).get(turn);
            for (int k = factor.start(rows.get(turn)); k < factor.end(rows.get(turn)); k++) {
                column.add(factor.index(k), -multiple * factor.value(k));
            }
        }
    }

    private CsrMatrix toMatrix() {
        RowBuilder rows = new RowBuilder(q.rows(), factor.entries());
        for (int row = 0; row < factor.count(); row++) {
            for (int k = factor.start(row); k < factor.end(row); k++) {
                rows.add(factor.index(k), factor.value(k));
            }
            rows.endRow();
        }
        return rows.build();
    }
}
