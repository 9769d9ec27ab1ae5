package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.SolveTrace;
import dev.slackline.ipm.internal.contact.ContactRows;
import dev.slackline.ipm.internal.contact.ContactScaling;
import dev.slackline.ipm.internal.contact.ContactSide;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.ipm.internal.newton.KktPolicy;
import dev.slackline.ipm.internal.newton.KktSolver;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.internal.newton.RowGeometry;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.MatrixFree;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.internal.matrices.Products;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The Newton equations of a contact problem, as {@link UnitBlocks} scales them. All their rows count as dual. */
public final class ContactSystem implements RecordableSystem<ContactScaling, ContactSide> {
    final @Nullable ConstraintMatrix stored;
    final boolean symmetric;
    final Formulation equations;

    /** The values of the scaled matrix, if M has entries. */
    final double[] values;

    final int[] mirrors;

    private final ContactRows rows;
    private final LinearOperator m;
    private final UnitBlocks blocks;
    private final Workers workers;
    private final SolveTrace trace;
    private final @Nullable Tape<ContactScaling, ContactSide> tape;
    private final RowGeometry geometry;
    private final double[] f;
    private final double[] w;
    private LinearOperator scaled;
    private LinearOperator product;
    private @Nullable SystemMatrix shown;
    private ContactScaling scaling;
    private ContactSide side = new ContactSide();

    private ContactSystem(ContactRows rows, LinearOperator m, @Nullable ConstraintMatrix stored, Session session) {
        this.rows = rows;
        this.m = m;
        this.stored = stored;
        workers = session.workers();
        trace = session.trace();
        tape = RecordedSystems.claim(
                session, other -> solver(rows, m, stored, other), other -> new ContactSystem(rows, m, stored, other));
        scaling = new ContactScaling(rows);
        scaling.resize();
        symmetric = scaling.symmetric && Operators.isSymmetric(m);
        blocks = new UnitBlocks(rows, diagonalBlocks());
        f = new double[rows.size()];
        w = new double[rows.size()];
        values = new double[stored == null ? 0 : stored.entries.nonzeros()];
        mirrors = stored == null ? new int[0] : stored.mirrors();
        scaled = stored == null ? scaledOperator() : stored.entries;
        product = scaled;
        equations = new Equations();
        geometry = new RowGeometry(() -> CsrMatrix.zero(0, rows.size()), workers);
    }

    /** Returns the Newton solver for an M in the order of the rows, whose entries may be stored. */
    public static NewtonSolver<ContactScaling, ContactSide> solver(
            ContactRows rows, LinearOperator m, @Nullable ConstraintMatrix stored, Session session) {
        ContactSystem system = new ContactSystem(rows, m, stored, session);
        Settings settings = session.settings();
        KktPolicy policy = new KktPolicy(
                new ContactKktSolvers(system, session),
                settings.linearSolver(),
                settings.preconditioner().orElse(null),
                session);
        return new NewtonSolver<>(system, List.of(policy), session);
    }

    @Override
    public void setScaling(ContactScaling newScaling) {
        scaling = newScaling;
        if (tape != null) {
            tape.addMatrix(scaling.copy(), trace);
        }
        blocks.update(scaling);
        Arrays.fill(w, 0);
        if (stored == null) {
            return;
        }
        stored.transform(blocks.left, blocks.right, blocks.added, values);
        for (int k = 0; k < values.length; k++) {
            // A scaling that has overflowed gives a useless direction, which the method then refuses.
            values[k] = !Double.isFinite(values[k]) ? 0 : symmetric && mirrors[k] < k ? values[mirrors[k]] : values[k];
        }
        scaled = stored.entries.withValues(values);
        product = Operators.threaded(scaled, workers);
        if (shown != null) {
            shown.replaceH(scaled);
        }
    }

    /** The solution of the last system with this matrix is the guess. */
    @Override
    public void setRightHandSide(ContactSide rightHandSide) {
        side = rightHandSide;
        scaling.multiply(blocks.inverse, side.f, f);
    }

    @Override
    public void complete(KktSolver solver, Accuracy accuracy, boolean accepted) {
        if (tape != null && accepted) {
            tape.addSide(this, equations, accuracy, side.copy()::copy);
        }
        scaling.multiply(blocks.transposedInverse, w, side.w);
        scaling.multiply(blocks.factor, equations.residual, side.residual);
    }

    @Override
    public RowGeometry geometry() {
        return geometry;
    }

    @Override
    public CsrMatrix plainMatrix() {
        return Operators.toMatrix(scaled);
    }

    @Override
    public double[] plainRightHandSide() {
        return f;
    }

    /** Returns the scaled matrix as preconditioners see it. From now on it follows the iterates. */
    SystemMatrix forPreconditioners() {
        if (shown == null) {
            double[] none = new double[rows.size()];
            shown = symmetric
                    ? SystemMatrix.shifted(scaled, none, workers)
                    : SystemMatrix.indefinite(scaled, none, workers);
        }
        return shown;
    }

    double productWork() {
        return Operators.entries(m) + 2.0 * rows.size();
    }

    private double[] diagonalBlocks() {
        double[] ofM = new double[9 * rows.cones + rows.boxes];
        for (int row = 0; row < rows.size(); row++) {
            if (row >= rows.firstBox()) {
                ofM[scaling.placeOfBox(row)] = rows.diagonal(row);
            } else if (stored == null) {
                ofM[3 * row + row % 3] = rows.diagonal(row);
            } else {
                for (int j = 0; j < 3; j++) {
                    int column = row - row % 3 + j;
                    ofM[3 * row + j] = (stored.entries.get(row, column) + stored.entries.get(column, row)) / 2;
                }
            }
        }
        return ofM;
    }

    private LinearOperator scaledOperator() {
        double[] work = new double[rows.size()];
        BiConsumer<double[], double[]> apply = (x, y) -> {
            scaling.multiply(blocks.right, x, work);
            m.apply(work, y);
            scaling.multiply(blocks.left, y, y);
            scaling.multiply(blocks.added, x, work);
            Loops.FASTEST.addScaled(1, work, 0, y, 0, y.length);
        };
        LinearOperator operator = Products.square(rows.size(), apply);
        return (symmetric ? MatrixFree.symmetric(operator) : MatrixFree.general(operator))
                .withDiagonal(Vectors.filled(rows.size(), 1));
    }

    private final class Equations extends Formulation {
        private final LinearOperator operator = Products.square(rows.size(), (x, y) -> product.apply(x, y));

        Equations() {
            super(rows.size(), 0, productWork());
        }

        @Override
        public LinearOperator operator() {
            return operator;
        }

        @Override
        public void begin() {
            product.apply(w, residual);
            Loops.FASTEST.combine(1, f, -1, residual, 0, f.length);
        }

        @Override
        public void correct(double[] correction) {
            Loops.FASTEST.addScaled(1, correction, 0, w, 0, w.length);
            begin();
        }

        @Override
        public double rightHandSideNorm() {
            return Vectors.norm(f);
        }
    }
}
