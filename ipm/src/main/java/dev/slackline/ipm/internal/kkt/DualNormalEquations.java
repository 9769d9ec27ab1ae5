package dev.slackline.ipm.internal.kkt;

import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The normal equations of the dual program, for a tall A = [S, U] in which each row has a column of U to itself, as an
 * inequality has its slack. With E = U W U' + delta, which is diagonal, dy is eliminated instead of dx:
 *
 * <pre>
 *   (S' E^-1 S + W^-1) dx = f + S' E^-1 (g - U W f)
 * </pre>
 *
 * The primal rows hold exactly, and so do the dual rows of U.
 */
final class DualNormalEquations extends SparseFormulation {
    /** A is tall if S has at most this many columns for each row. */
    private static final double WIDEST = 0.5;

    final SystemMatrix matrix;
    private final int[] spanning;
    private final int[] singletons;
    private final double[] rowWeights;
    private final double[] columnDiagonal;
    private final double[] v;
    private final double[] dyChange;
    private final Workers.RangeTask recover = this::recover;
    private final Workers.RangeTask measure = this::measure;
    private double[] change = {};

    private DualNormalEquations(
            SparseSystem system, int[] spanning, SystemMatrix matrix, double[] rowWeights, double[] columnDiagonal) {
        super(system, spanning.length, 0, matrix.productWork());
        this.spanning = spanning;
        this.matrix = matrix;
        this.rowWeights = rowWeights;
        this.columnDiagonal = columnDiagonal;
        singletons = IntStream.range(0, columns().rows())
                .filter(j -> columns().rowLength(j) == 1)
                .toArray();
        v = new double[spanning.length];
        dyChange = new double[rowWeights.length];
    }

    /** Returns the formulation, or null if A is not of that kind. */
    static @Nullable DualNormalEquations of(SparseSystem system) {
        if (system.shape != SparseSystem.Shape.SEPARABLE || !system.reduced.isExplicit()) {
            return null;
        }
        CsrMatrix columns = system.reduced.aTransposed();
        int m = columns.columns();
        int[] spanning = IntStream.range(0, columns.rows())
                .filter(j -> columns.rowLength(j) != 1)
                .toArray();
        if (spanning.length == 0 || spanning.length > WIDEST * m || !hasSingletonInEachRow(columns)) {
            return null;
        }
        CsrMatrix s = RowSubsets.selecting(columns, spanning);
        double[] rowWeights = new double[m];
        double[] columnDiagonal = new double[spanning.length];
        SystemMatrix matrix = SystemMatrix.normal(s, s.transpose(), rowWeights, columnDiagonal, system.form.workers);
        return new DualNormalEquations(system, spanning, matrix, rowWeights, columnDiagonal);
    }

    /** Takes in the system's new A, which has the pattern of the old. */
    void reload() {
        CsrMatrix s = RowSubsets.selecting(columns(), spanning);
        matrix.replaceA(s, s.transpose());
    }

    /** Takes in the system's new weights. */
    void weigh() {
        CsrMatrix columns = columns();
        Arrays.fill(rowWeights, system.delta());
        for (int j : singletons) {
            int entry = columns.rowStart(j);
            rowWeights[columns.column(entry)] += system.weights[j] * columns.value(entry) * columns.value(entry);
        }
        for (int i = 0; i < rowWeights.length; i++) {
            rowWeights[i] = 1 / rowWeights[i];
        }
        for (int k = 0; k < spanning.length; k++) {
            columnDiagonal[k] = 1 / system.weights[spanning[k]];
        }
    }

    @Override
    public LinearOperator operator() {
        return matrix;
    }

    @Override
    public void begin() {
        RightHandSide side = system.side();
        double[] dx = side.direction().dx;
        CsrMatrix columns = columns();
        Arrays.fill(side.direction().dy, 0);
        Vectors.copy(side.g, dyChange);
        for (int j : singletons) {
            dx[j] = system.weights[j] * side.f[j];
            columns.addRow(j, -dx[j], dyChange);
        }
        for (int k = 0; k < v.length; k++) {
            v[k] = dx[spanning[k]];
        }
        update(v);
    }

    /** Only the change of dy is computed: recovering all of it would bring back the rounding of g - S dx. */
    @Override
    public void correct(double[] correction) {
        Loops.FASTEST.addScaled(1, correction, 0, v, 0, v.length);
        Arrays.fill(dyChange, 0);
        update(correction);
    }

    private static boolean hasSingletonInEachRow(CsrMatrix columns) {
        long rows = IntStream.range(0, columns.rows())
                .filter(j -> columns.rowLength(j) == 1 && columns.value(columns.rowStart(j)) != 0)
                .map(j -> columns.column(columns.rowStart(j)))
                .distinct()
                .count();
        return rows == columns.columns();
    }

    private CsrMatrix columns() {
        return system.reduced.aTransposed();
    }

    /** On entry {@link #dyChange} holds what the primal rows lack before the change. */
    private void update(double[] changeOfV) {
        change = changeOfV;
        int entries = matrix.a().nonzeros();
        form.workers.forEach(dyChange.length, Workers.grain(dyChange.length, entries), recover);
        double[] dx = system.side().direction().dx;
        CsrMatrix columns = columns();
        for (int j : singletons) {
            dx[j] += system.weights[j] * columns.rowDot(j, dyChange);
        }
        form.workers.forEach(v.length, Workers.grain(v.length, entries), measure);
    }

    private void recover(int from, int to) {
        CsrMatrix rows = matrix.aTransposed();
        double[] dy = system.side().direction().dy;
        for (int i = from; i < to; i++) {
            dyChange[i] = rowWeights[i] * (dyChange[i] - rows.rowDot(i, change));
            dy[i] += dyChange[i];
        }
    }

    private void measure(int from, int to) {
        CsrMatrix columns = matrix.a();
        RightHandSide side = system.side();
        for (int k = from; k < to; k++) {
            side.direction().dx[spanning[k]] = v[k];
            residual[k] = side.f[spanning[k]] + columns.rowDot(k, side.direction().dy) - columnDiagonal[k] * v[k];
        }
    }
}
