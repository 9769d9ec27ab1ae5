package dev.slackline.ipm.internal.friction;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.contact.ContactRows;
import dev.slackline.ipm.internal.contact.ContactScaling;
import dev.slackline.ipm.internal.contact.ContactSide;
import dev.slackline.ipm.internal.contact.Delassus;
import dev.slackline.ipm.internal.contact.Relaxation;
import dev.slackline.ipm.internal.kkt.ConstraintMatrix;
import dev.slackline.ipm.internal.kkt.ContactNewtonSolver;
import dev.slackline.ipm.internal.newton.NewtonSteps;
import dev.slackline.problems.ContactProblem;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The M of a contact problem: its entries where they can be had, and otherwise its products. */
final class GivenDelassus implements Delassus {
    /** J W J' is not multiplied out if that takes this many times the work of a product, and is not trifling. */
    private static final double DEAREST_ASSEMBLY = 200;

    private static final double TRIFLING_ASSEMBLY = 1e7;

    /** The work at one row of a sweep, beside its product. */
    private static final double ROW_WORK = 15;

    /** A Newton step is taken to cost this many sweeps. Finding out would cost several steps. */
    private static final double NEWTON_SWEEPS = 30;

    private final ContactRows rows;
    private final Session session;
    private final @Nullable ConstraintMatrix stored;
    private final LinearOperator operator;
    private final LinearOperator product;
    private final double[] in;
    private final double[] out;
    private @Nullable NewtonSteps<ContactScaling, ContactSide> solver;

    GivenDelassus(ContactProblem problem, ContactLayout layout, Session session) {
        this.session = session;
        rows = layout.rows;
        in = new double[rows.size()];
        out = new double[rows.size()];
        LinearOperator m = problem.operator();
        if (Operators.isMatrixFree(m) || (m instanceof GramMatrix gram && fillsIn(gram))) {
            stored = null;
            operator = layout.view(Operators.guarded("M", m));
            layout.gather(Operators.diagonal(m), out);
            describeBlocks((i, j) -> i == j ? out[i] : 0);
        } else {
            stored = new ConstraintMatrix(Operators.toMatrix(m), layout.sources, rows, problem.dimension());
            operator = stored.entries;
            describeBlocks(stored.entries::get);
        }
        product = Operators.threaded(operator, session.workers());
    }

    private interface Entries {
        double get(int row, int column);
    }

    @Override
    public int pointLength() {
        return rows.size();
    }

    @Override
    public void measure(double[] point, double[] u) {
        System.arraycopy(point, 0, in, 0, in.length);
        product.apply(in, out);
        for (int row = 0; row < out.length; row++) {
            u[row] = out[row] + rows.offset[row];
        }
    }

    @Override
    public void sweep(double[] r, Relaxation relaxation) {
        CsrMatrix m = requireNonNull(stored).entries;
        double[] q = rows.offset;
        for (int cone = 0; cone < rows.cones; cone++) {
            int row = 3 * cone;
            relaxation.relaxCone(
                    cone,
                    r,
                    m.rowDot(row, r) + q[row],
                    m.rowDot(row + 1, r) + q[row + 1],
                    m.rowDot(row + 2, r) + q[row + 2]);
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            relaxation.relaxBox(row, r, m.rowDot(row, r) + q[row]);
        }
    }

    @Override
    public double sweepWork() {
        return Operators.entries(operator) + ROW_WORK * rows.size() + 1;
    }

    @Override
    public boolean canSweep() {
        return stored != null;
    }

    @Override
    public double newtonWork(double limit) {
        return NEWTON_SWEEPS * sweepWork();
    }

    @Override
    public NewtonSteps<ContactScaling, ContactSide> newtonSolver() {
        if (solver == null) {
            solver = new ContactNewtonSolver(rows, operator, stored, session);
        }
        return solver;
    }

    /** A body with many contacts couples them all. */
    private static boolean fillsIn(GramMatrix gram) {
        CsrMatrix columns = gram.transposedFactor();
        double work = IntStream.range(0, columns.rows())
                .mapToDouble(k -> Math.pow(columns.rowLength(k), 2))
                .sum();
        return work > DEAREST_ASSEMBLY * columns.nonzeros() + TRIFLING_ASSEMBLY;
    }

    private void describeBlocks(Entries m) {
        for (int i = 0; i < rows.firstBox(); i += 3) {
            rows.setBlock(
                    i / 3,
                    m.get(i, i),
                    m.get(i + 1, i),
                    m.get(i + 2, i),
                    m.get(i + 1, i + 1),
                    m.get(i + 2, i + 1),
                    m.get(i + 2, i + 2));
        }
        for (int row = rows.firstBox(); row < rows.size(); row++) {
            rows.setDiagonal(row, m.get(row, row));
        }
    }
}
