package dev.slackline.ipm.internal.kkt;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.ipm.internal.newton.KktSolver;
import dev.slackline.ipm.internal.newton.RowGeometry;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Newton equations, once the slacks and their multipliers are eliminated:
 *
 * <pre>
 *   (H + D) dx - A' dy = f
 *    A dx + delta dy   = g
 * </pre>
 *
 * D is z/s plus the primal regularisation, and delta the dual regularisation.
 */
public final class SparseSystem implements RecordableSystem<DiagonalScaling, RightHandSide> {
    /** The shape of the system, which decides what it can be reduced to. */
    enum Shape {
        /** No rows: the system is H + D. */
        SHIFTED,
        /** No rows, and H has {@link SkewBlocks}, whose normal equations are solved. */
        SKEW,
        /** H is diagonal, so dx can be eliminated: the normal equations. */
        SEPARABLE,
        /** H couples the columns. */
        COUPLED
    }

    final BoundedForm form;
    final double[] diagonal;

    final Shape shape;
    final SystemKind kind;

    /** Whether the reduced matrix is symmetric at every iterate. */
    final boolean isSymmetric;

    /** H + D, or A W A' + delta with W one over the diagonal of H + D. */
    public final SystemMatrix reduced;

    CsrMatrix coupling;
    final double[] weights;
    private final double[] deltas;
    private final double[] gramWeights;
    private double[] hDiagonal;
    private final Workers.RangeTask weigh = this::weigh;
    private final RowGeometry geometry;
    private final Session session;
    private final @Nullable Tape<DiagonalScaling, RightHandSide> tape;
    private @Nullable SkewBlocks skew;
    private @Nullable DualNormalEquations dual;
    private @Nullable RightHandSide side;

    private double delta;

    SparseSystem(BoundedForm form, SystemKind kind, @Nullable SkewBlocks skew, Session session) {
        this.session = session;
        this.kind = kind;
        this.skew = skew;

        this.form = form;
        int n = form.columns;
        diagonal = new double[n];
        geometry = new RowGeometry(form::a, form.workers);
        deltas = new double[skew == null ? form.rows : skew.rows.length];
        gramWeights = form.h() instanceof GramMatrix gram ? gram.weights() : new double[0];
        if (skew != null) {
            shape = Shape.SKEW;
            weights = new double[skew.columns.length];
            hDiagonal = new double[0];
            reduced = SystemMatrix.normal(skew.a, skew.aTransposed, weights, deltas, form.workers);
            coupling = CsrMatrix.zero(weights.length, weights.length);
        } else if (form.rows == 0) {
            shape = Shape.SHIFTED;
            weights = new double[0];
            hDiagonal = new double[0];
            reduced = shiftedH();
            coupling = CsrMatrix.zero(gramWeights.length, gramWeights.length);
        } else {
            CsrMatrix h = (CsrMatrix) form.h();
            coupling = offDiagonal(h);
            shape = coupling.nonzeros() == 0 ? Shape.SEPARABLE : Shape.COUPLED;
            weights = new double[n];
            hDiagonal = form.isLinear() ? new double[0] : h.diagonal();
            reduced = SystemMatrix.normal(form.a(), form.aTransposed(), weights, deltas, form.workers);
        }
        isSymmetric = reduced.isSymmetric();
        tape = RecordedSystems.claim(session, other -> new SparseNewtonSolver(copyFor(other), other), this::copyFor);
    }

    private SparseSystem copyFor(Session other) {
        return new SparseSystem(new BoundedForm(form.h(), form.a(), other.workers()), kind, null, other);
    }

    /** Tells whether an H with the old pattern has the blocks that the system relies on. */
    boolean fits(LinearOperator h) {
        return skew == null || skew.withValuesOf((CsrMatrix) h) != null;
    }

    /** Takes in the form's new matrices, which have the patterns of the old. */
    void reload() {
        if (form.h() instanceof GramMatrix gram) {
            Vectors.copy(gram.weights(), gramWeights);
            reduced.replaceA(gram.factor(), gram.transposedFactor());
        } else if (skew != null) {
            skew = requireNonNull(skew.withValuesOf((CsrMatrix) form.h()));
            reduced.replaceA(skew.a, skew.aTransposed);
        } else if (shape == Shape.SHIFTED) {
            reduced.replaceH(form.h());
        } else {
            CsrMatrix h = (CsrMatrix) form.h();
            coupling = offDiagonal(h);
            hDiagonal = form.isLinear() ? hDiagonal : h.diagonal();
            followA();
        }
    }

    private void followA() {
        reduced.replaceA(form.a(), form.aTransposed());
        if (dual != null) {
            dual.reload();
        }
    }

    @Override
    public void setScaling(DiagonalScaling scaling) {
        if (scaling.matrix != null && kind.changesH()) {
            reduced.replaceH(scaling.matrix);
        } else if (scaling.matrix != null) {
            form.replaceA(scaling.matrix);
            followA();
        }
        Vectors.copy(scaling.diagonal, diagonal);
        delta = scaling.delta;
        if (skew == null) {
            Arrays.fill(deltas, delta);
        } else {
            for (int i = 0; i < deltas.length; i++) {
                deltas[i] = diagonal[skew.rows[i]] + skew.diagonal[skew.rows[i]];
            }
        }
        form.workers.forEach(weights.length, Workers.VECTOR_GRAIN, weigh);
        if (dual != null) {
            dual.weigh();
        }
        if (tape != null) {
            tape.addMatrix(scaling.copy(), session.trace());
        }
    }

    @Override
    public void setRightHandSide(RightHandSide rightHandSide) {
        side = rightHandSide;
    }

    @Override
    public void complete(KktSolver solver, Accuracy accuracy, boolean accepted) {
        if (tape != null && accepted) {
            tape.addSide(this, formulation(shape == Shape.COUPLED), accuracy, side().copier());
        }
        side().findShift(solver.shiftingBasis(), solver.formulation().residual, accuracy.allowedShift());
    }

    @Override
    public RowGeometry geometry() {
        return geometry;
    }

    boolean isRecorded() {
        return tape != null;
    }

    RightHandSide side() {
        return requireNonNull(side);
    }

    /** Returns the normal equations of the dual, if A is tall, and keeps them up to date from the next scaling on. */
    @Nullable
    DualNormalEquations dualise() {
        dual = DualNormalEquations.of(this);
        return dual;
    }

    SkewBlocks skew() {
        return requireNonNull(skew);
    }

    double delta() {
        return delta;
    }

    /** Returns the matrix that a Krylov method is given by default: the reduced one, unless H couples the columns. */
    @Override
    public CsrMatrix plainMatrix() {
        if (shape != Shape.COUPLED) {
            return reduced.isExplicit() ? reduced.toMatrix() : Operators.toMatrix(reduced);
        }
        return augmentedMatrix();
    }

    /** Returns [-(H + D), A'; A, delta]. */
    CsrMatrix augmentedMatrix() {
        int n = form.columns;
        CsrMatrix corner =
                SystemMatrix.shifted(form.h(), diagonal, form.workers).toMatrix();
        CsrMatrix a = Operators.toMatrix(form.a());
        return Blocks.above(
                Blocks.beside(Blocks.scalar(n, -1).times(corner), a.transpose()),
                Blocks.beside(a, Blocks.scalar(form.rows, delta)));
    }

    /** Returns the right-hand side that goes with that matrix. */
    @Override
    public double[] plainRightHandSide() {
        Formulation formulation = formulation(shape == Shape.COUPLED);
        Direction unknowns = side().direction();
        side().from(new Direction(form, 0));
        formulation.begin();
        side().from(unknowns);
        return formulation.residual;
    }

    Formulation formulation(boolean augmented) {
        if (augmented) {
            return new AugmentedSystem(this);
        }
        return switch (shape) {
            case SHIFTED -> new ShiftedSystem(this);
            case SKEW -> new SkewEquations(this);
            case SEPARABLE, COUPLED -> new NormalEquations(this);
        };
    }

    private SystemMatrix shiftedH() {
        if (form.h() instanceof GramMatrix gram) {
            return SystemMatrix.normal(gram.factor(), gram.transposedFactor(), gramWeights, diagonal, form.workers);
        }
        return kind.isDefiniteIfSymmetric(session)
                ? SystemMatrix.shifted(form.h(), diagonal, form.workers)
                : SystemMatrix.indefinite(form.h(), diagonal, form.workers);
    }

    private void weigh(int from, int to) {
        if (skew != null) {
            for (int j = from; j < to; j++) {
                weights[j] = 1 / (diagonal[skew.columns[j]] + skew.diagonal[skew.columns[j]]);
            }
            return;
        }
        for (int j = from; j < to; j++) {
            weights[j] = 1 / (hDiagonal.length == 0 ? diagonal[j] : diagonal[j] + Math.max(0, hDiagonal[j]));
        }
    }

    private static CsrMatrix offDiagonal(CsrMatrix h) {
        if (h.nonzeros() == 0) {
            return h;
        }
        RowBuilder builder = new RowBuilder(h.columns(), h.nonzeros());
        for (int i = 0; i < h.rows(); i++) {
            for (int k = h.rowStart(i); k < h.rowEnd(i); k++) {
                if (h.column(k) != i) {
                    builder.add(h.column(k), h.value(k));
                }
            }
            builder.endRow();
        }
        return builder.build();
    }
}
