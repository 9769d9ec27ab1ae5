package dev.slackline.ipm.internal.kkt;

import static java.util.Objects.requireNonNull;

import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.blocks.SchurMatrix;
import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.KktSolver;
import dev.slackline.ipm.internal.newton.KktSolvers;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.internal.newton.RowGeometry;
import dev.slackline.krylov.Gmres;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.factor.SchurFactor;
import dev.slackline.preconditioners.internal.lowrank.LowRank;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.internal.matrices.VectorKernels;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The Newton equations of an SDP, and the solvers that suit them: Jacobi, the low-rank preconditioner and the dense
 * factorization of the Schur matrix.
 *
 * <pre>
 *   A(dX) + diag(shifts) dy = g,   A*(dy) + dZ = -f,   dX + W(dZ) = h
 * </pre>
 */
public final class SchurSystem implements RecordableSystem<BlockScaling, RightHandSide>, KktSolvers {
    // The first iterates take a few products each, and that grows about fourfold from one to the next.
    private static final double CHEAP_FACTOR = 60;
    private static final double GROWTH = 4;

    /** The Schur matrix is stored only within this share of the heap, since the blocks need the rest. */
    private static final double HEAP_SHARE = 0.5;

    /** What the solves of an iterate cost with the low-rank preconditioner, in products, if it suits at all. */
    private static final double LOW_RANK_PRODUCTS = 200;

    final SchurMatrix schur;
    final VectorKernels kernels;
    private final SystemMatrix matrix;
    private final RowGeometry geometry;
    private final Session session;
    private final @Nullable Tape<BlockScaling, RightHandSide> tape;
    private @Nullable BlockScaling scaling;
    private @Nullable RightHandSide side;

    private SchurSystem(BlockLayout layout, CsrMatrix a, Session session) {
        this.session = session;
        schur = new SchurMatrix(layout, a, session.workers());
        kernels = new VectorKernels(session.workers());
        matrix = SystemMatrix.shifted(schur, new double[a.rows()], session.workers());
        geometry = new RowGeometry(() -> a, session.workers());
        tape = RecordedSystems.claim(
                session, other -> solver(layout, a, other), other -> new SchurSystem(layout, a, other));
    }

    /** Returns the Newton solver for constraint matrices that are flattened into the rows of A. */
    public static NewtonSolver<BlockScaling, RightHandSide> solver(BlockLayout layout, CsrMatrix a, Session session) {
        SchurSystem system = new SchurSystem(layout, a, session);
        return new NewtonSolver<>(system, system, session);
    }

    @Override
    public void setScaling(BlockScaling newScaling) {
        scaling = newScaling;
        scaling.writeFactors(schur.left, schur.right);
        schur.regularise(scaling.shiftShare());
        matrix.replaceH(schur);
        if (tape != null) {
            tape.addMatrix(
                    new BlockScaling.Copy(schur.left.clone(), schur.right.clone(), scaling.shiftShare()),
                    session.trace());
        }
    }

    @Override
    public void setRightHandSide(RightHandSide rightHandSide) {
        side = rightHandSide;
    }

    /** Writes the dZ for which the third equation holds exactly. */
    @Override
    public void complete(KktSolver solver, Accuracy accuracy, boolean accepted) {
        if (tape != null && accepted) {
            tape.addSide(this, new SchurEquations(this), accuracy, side().copier());
        }
        Direction direction = side().direction();
        if (solver.formulation() instanceof AugmentedEquations) {
            complementarySlack(direction.dx, direction.dz);
        } else {
            feasibleSlack(direction.dy, direction.dz);
        }
    }

    @Override
    public RowGeometry geometry() {
        return geometry;
    }

    @Override
    public CsrMatrix plainMatrix() {
        return Operators.toMatrix(schur);
    }

    @Override
    public double[] plainRightHandSide() {
        return new SchurEquations(this).rightHandSide();
    }

    @Override
    public Costs costs() {
        double entries = Math.pow(schur.rows(), 2);
        double room = HEAP_SHARE * (double) Runtime.getRuntime().maxMemory() / Double.BYTES;
        boolean fits = entries < Math.min(room, Integer.MAX_VALUE - 8);
        return new Costs(schur.rows(), schur.productWork(), fits, CHEAP_FACTOR, GROWTH, 1);
    }

    @Override
    public Candidates candidates() {
        double products = LowRank.leastWork(schur) / schur.productWork() + LOW_RANK_PRODUCTS;
        Candidate lowRank = new Candidate(Preconditioners.LOW_RANK, products);
        return new Candidates(
                List.of(new Candidate(Preconditioners.JACOBI, 0), lowRank), "the Schur matrix is dense", false);
    }

    @Override
    public OptionalDouble analyse(double workLimit) {
        return OptionalDouble.of(SchurFactor.predictedWork(schur));
    }

    /** The forecast comes from the present spectrum, and has to be half the factorization's work. */
    @Override
    public boolean beatsFactorization(Candidate candidate, double factorWork) {
        double allowed = factorWork / 2 - LOW_RANK_PRODUCTS * schur.productWork();
        return LowRank.leastWork(schur) < allowed && LowRank.predictedWork(schur, LOW_RANK_PRODUCTS) < allowed;
    }

    @Override
    public KktSolver iterative(PreconditionerProvider provider) {
        KrylovMethod method = session.settings().krylov();
        SystemPreconditioner preconditioner = provider.create(matrix);
        if (!SparseKktSolvers.asksForAugmented(session.settings())) {
            KrylovSolver krylov = KktSolver.krylov(method, schur.rows(), session.workers());
            return new KktSolver(
                    provider.id(), false, new SchurEquations(this), krylov, preconditioner, preconditioner);
        }
        if (KktSolver.isConjugateGradients(method)) {
            throw new IllegalArgumentException("pcg does not suit the augmented system; use minres or gmres");
        }
        AugmentedEquations equations = new AugmentedEquations(this);
        KrylovSolver krylov = KktSolver.krylov(
                method == KrylovMethod.AUTO ? KrylovMethod.MINRES : method,
                equations.residual.length,
                session.workers());
        return new KktSolver(
                provider.id(), false, equations, krylov, preconditioner, equations.adapted(preconditioner));
    }

    @Override
    public KktSolver direct(String reason) {
        session.notice("factoring the Schur matrix: " + reason);
        SparseKktSolvers.reportIfAugmentedIsLost(session);
        SchurFactor factor = new SchurFactor(schur);
        KrylovSolver refiner = new Gmres(schur.rows(), SchurEquations.REFINEMENT_STEPS, session.workers());
        return new KktSolver("direct", true, new SchurEquations(this), refiner, factor, factor);
    }

    RightHandSide side() {
        return requireNonNull(side);
    }

    void unscale(double[] h, double[] d) {
        requireNonNull(scaling).unscale(h, d);
    }

    /** Writes the dZ that meets the second equation. */
    void feasibleSlack(double[] dy, double[] dz) {
        schur.constraints.applyTransposed(dy, dz);
        kernels.combine(-1, side().f, -1, dz);
    }

    /** Writes the dZ that meets the third equation. */
    void complementarySlack(double[] dx, double[] dz) {
        kernels.copy(side().h, dz);
        kernels.add(-1, dx, dz);
        unscale(dz, dz);
    }

    /** Writes the error of the first equation, from an index on. */
    void primalError(double[] dx, double[] dy, double[] error, int start) {
        double[] g = side().g;
        for (int i = 0; i < g.length; i++) {
            error[start + i] = g[i] - schur.constraints.rowDot(i, dx) - schur.shifts[i] * dy[i];
        }
    }
}
