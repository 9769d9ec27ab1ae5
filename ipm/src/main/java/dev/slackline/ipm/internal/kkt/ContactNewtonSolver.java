package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.contact.ContactRows;
import dev.slackline.ipm.internal.contact.ContactScaling;
import dev.slackline.ipm.internal.contact.ContactSide;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.NewtonOutcome;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.MatrixFree;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.internal.matrices.Products;
import org.jspecify.annotations.Nullable;

/** Solves a contact problem's Newton equations as those of an LCP, once {@link UnitBlocks} has scaled them. */
public final class ContactNewtonSolver implements TransformedSteps<ContactScaling, ContactSide> {
    private final ContactRows rows;
    private final LinearOperator m;
    private final @Nullable ConstraintMatrix stored;
    private final boolean symmetric;
    private final UnitBlocks blocks;
    private final SparseNewtonSolver solver;
    private final DiagonalScaling scaled;
    private final RightHandSide equations;
    private ContactScaling scaling;

    /** Takes an M in the order of the rows, whose entries may be stored. */
    public ContactNewtonSolver(ContactRows rows, LinearOperator m, @Nullable ConstraintMatrix stored, Session session) {
        this.rows = rows;
        this.m = m;
        this.stored = stored;
        scaling = new ContactScaling(rows);
        symmetric = rows.isConvex() && Operators.isSymmetric(m);
        blocks = new UnitBlocks(rows, diagonalBlocks());
        LinearOperator unscaled = stored == null ? m : stored.entries;
        BoundedForm form = new BoundedForm(unscaled, CsrMatrix.zero(0, rows.size()), session.workers());
        solver = SparseNewtonSolver.of(
                form, rows.isConvex() ? SystemKind.CONVEX_FRICTION : SystemKind.COULOMB_FRICTION, session);
        scaled = new DiagonalScaling(new double[rows.size()], 0);
        equations = new RightHandSide(form);
    }

    @Override
    public void prepare(ContactScaling newScaling) {
        scaling = newScaling;
        blocks.update(scaling);
        scaled.matrix = stored == null ? scaledOperator() : stored.transformed(blocks, symmetric);
        equations.fromZero(equations.direction());
        solver.prepare(scaled);
    }

    /** The solution of the last system with this matrix is the guess. */
    @Override
    public NewtonOutcome solve(ContactSide side, Accuracy wanted) {
        scaling.multiply(blocks.inverse, side.f, equations.f);
        NewtonOutcome outcome = solver.solve(equations, wanted);
        scaling.multiply(blocks.transposedInverse, equations.direction().dx, side.w);
        scaling.multiply(blocks.factor, solver.residual(), side.residual);
        return outcome;
    }

    @Override
    public SparseNewtonSolver solver() {
        return solver;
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
        boolean copies = solver.isRecorded();
        double[] left = copies ? blocks.left.clone() : blocks.left;
        double[] right = copies ? blocks.right.clone() : blocks.right;
        double[] added = copies ? blocks.added.clone() : blocks.added;
        double[] work = new double[rows.size()];
        LinearOperator operator = Products.square(rows.size(), (x, y) -> {
            scaling.multiply(right, x, work);
            m.apply(work, y);
            scaling.multiply(left, y, y);
            scaling.multiply(added, x, work);
            Loops.FASTEST.addScaled(1, work, 0, y, 0, y.length);
        });
        return (symmetric ? MatrixFree.symmetric(operator) : MatrixFree.general(operator))
                .withDiagonal(Vectors.filled(rows.size(), 1));
    }
}
