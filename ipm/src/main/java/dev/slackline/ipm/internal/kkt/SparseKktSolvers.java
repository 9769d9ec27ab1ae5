package dev.slackline.ipm.internal.kkt;

import static java.util.Objects.requireNonNull;

import dev.slackline.direct.internal.dense.DenseBackend;
import dev.slackline.direct.internal.plan.Expansion;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.direct.internal.plan.MatrixTerms;
import dev.slackline.direct.internal.plan.PlanSearch;
import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.ipm.internal.newton.KktSolver;
import dev.slackline.ipm.internal.newton.KktSolvers;
import dev.slackline.ipm.methods.Method;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.BlockDiagonal;
import dev.slackline.preconditioners.internal.ConstraintPreconditioner;
import dev.slackline.preconditioners.internal.SystemMatrices;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.internal.factor.CompleteLu;
import dev.slackline.preconditioners.internal.factor.HeavyColumns;
import dev.slackline.preconditioners.internal.factor.StaticPivotLu;
import dev.slackline.preconditioners.internal.multigrid.Multigrid;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.internal.matrices.SignSymmetry;
import dev.slackline.support.internal.names.Ids;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The solvers of a sparse system. The iterative ones share their formulation and Krylov workspace. */
final class SparseKktSolvers implements KktSolvers {
    /** About the iterations of a solve, over which the cost of a better ordering is spread. */
    private static final int EXPECTED_FACTORIZATIONS = 30;

    /** An ordering may cost as much as so many factorizations of the kind that it looks for. */
    private static final double ORDERING_EFFORT = 2;
    /** An LU factorization with pivoting has twice the flops of the symmetric one, and no dense kernel. */
    private static final double MARKOWITZ_WORK_PER_FLOP = 2;

    /** Below this work, a tenth of a millisecond, an LU factorization may as well choose its pivots by size. */
    private static final double SMALL_LU = 2e5;

    /** Pivoting multiplies the fill, and takes minutes where LDL' has far more entries than this. */
    private static final double LARGEST_PIVOTED_FACTOR = 5e5;

    private final SparseSystem system;

    private final Session session;
    private @Nullable FactorPlan plan;
    private @Nullable PlanSearch search;
    private @Nullable Candidate standIn;
    private boolean hasSoughtStandIn;

    /** The matrix that preconditioners approximate: the reduced one, or that of the dual. */
    private SystemMatrix iterated;

    /** The matrix that is factored, likewise. */
    private SystemMatrix factored;

    private @Nullable DualNormalEquations dual;
    private @Nullable Formulation iterativeFormulation;
    private @Nullable KrylovSolver iterativeKrylov;

    SparseKktSolvers(SparseSystem system, Session session) {
        this.system = system;
        iterated = system.reduced;
        factored = system.reduced;
        this.session = session;
    }

    /** Tells whether the user's choice of method or Krylov solver stands for the augmented system. */
    static boolean asksForAugmented(Settings settings) {
        return settings.krylov() == KrylovMethod.MINRES || Prescription.of(settings.method()) == Prescription.AUGMENTED;
    }

    /** The candidates' figures allow for growth. An iterate that is nearly done should finish, hence the overrun. */
    @Override
    public Costs costs() {
        SystemMatrix matrix = system.reduced;
        double cheap = system.kind.cheapFactor(system.shape == SparseSystem.Shape.SHIFTED);
        return new Costs(matrix.rows(), matrix.productWork(), matrix.isExplicit(), cheap, 1, 2);
    }

    @Override
    public Candidates candidates() {
        dual = session.leavesFormulationOpen() ? system.dualise() : null;
        if (dual == null) {
            return system.kind.candidates(iterated, system.shape == SparseSystem.Shape.SHIFTED);
        }
        iterated = dual.matrix;
        factored = system.kind.factorsDual(system.reduced) ? iterated : factored;
        iterativeFormulation = dual;
        Candidates ofDual = system.kind.candidates(iterated, false);
        return new Candidates(ofDual.inOrder(), "A is tall, and in the dual " + ofDual.reason(), ofDual.specialised());
    }

    @Override
    public double guessFactorWork() {
        return Expansion.factorWork(iterated.a(), iterated.aTransposed());
    }

    @Override
    public OptionalDouble analyse(double workLimit) {
        if (!system.reduced.isExplicit()) {
            throw new IllegalArgumentException(
                    "the direct solver needs the matrix's entries, but the problem is matrix-free");
        }
        session.workers().finishBeside();
        int triangles = triangles();
        plan = search().advance(workLimit / triangles, ORDERING_EFFORT * workLimit);
        if (plan == null) {
            return OptionalDouble.empty();
        }
        boolean supernodal = system.isSymmetric || allowsStaticPivots();
        return OptionalDouble.of(triangles * plan.work() + (supernodal ? 0 : MARKOWITZ_WORK_PER_FLOP * plan.flops()));
    }

    /** The search reads only patterns, which the iterate beside it does not change. */
    @Override
    public boolean analyseBeside(double workLimit) {
        PlanSearch begun = search();
        double limit = workLimit / triangles();
        session.workers().startBeside(() -> begun.advance(limit, ORDERING_EFFORT * workLimit));
        return true;
    }

    private PlanSearch search() {
        if (search == null) {
            MatrixTerms terms =
                    allowsStaticPivots() ? StaticPivotLu.symmetricTerms(factored) : SystemMatrices.terms(factored);
            CsrMatrix coupling = factorsDual() ? CsrMatrix.zero(system.form.rows, system.form.rows) : system.coupling;
            search = new PlanSearch(terms, coupling, factored.productWork(), EXPECTED_FACTORIZATIONS);
        }
        return search;
    }

    private boolean factorsDual() {
        return !factored.equals(system.reduced);
    }

    private int triangles() {
        return allowsStaticPivots() && signs() == null ? 2 : 1;
    }

    /** Returns signs that make H symmetric at every iterate, or null. */
    private byte @Nullable [] signs() {
        return system.kind.changesH() ? null : SignSymmetry.signs(system.reduced.h());
    }

    /** The papers' methods have no regularisation, and a horizontal form no diagonal to speak of, so they need pivoting. */
    private boolean allowsStaticPivots() {
        return !system.isSymmetric && session.usesDefaultMethod() && !system.form.isHorizontal();
    }

    @Override
    public @Nullable Candidate standInForFactor() {
        boolean isUsualLp = system.kind == SystemKind.MONOTONE
                && system.form.isLinear()
                && system.shape == SparseSystem.Shape.SEPARABLE;
        if (!hasSoughtStandIn && isUsualLp && session.leavesFormulationOpen()) {
            standIn = SparseCandidates.standInForFactor(iterated);
        }
        hasSoughtStandIn = true;
        return standIn;
    }

    @Override
    public boolean reload(KktSolver inUse) {
        search = null; // It holds the old values.
        if (plan != null) {
            plan.reload(system.coupling);
        }
        if (inUse.preconditioner() instanceof CompleteFactor factor) {
            factor.reload();
        }
        if (inUse.preconditioner() instanceof StaticPivotLu factor) {
            return factor.fitsMatrix();
        }
        return inUse.direct()
                || (system.shape == SparseSystem.Shape.SHIFTED && !(system.form.h() instanceof GramMatrix));
    }

    @Override
    public KktSolver iterative(PreconditionerProvider provider) {
        KrylovMethod method = krylovMethod(provider);
        boolean augmented = system.shape == SparseSystem.Shape.COUPLED
                || (system.shape == SparseSystem.Shape.SEPARABLE && method == KrylovMethod.MINRES);
        if (iterativeFormulation == null) {
            iterativeFormulation = system.formulation(augmented);
        }
        if (iterativeKrylov == null) {
            iterativeKrylov = KktSolver.krylov(method, iterativeFormulation.residual.length, session.workers());
        }
        long start = session.trace().now();
        SystemPreconditioner preconditioner = provider.create(iterated);
        session.trace().setUpSince(start);
        if (preconditioner instanceof HeavyColumns heavy && session.settings().linearSolver() == LinearSolver.AUTO) {
            heavy.allowCompleteFill(this::completeEntries);
        }
        if (preconditioner instanceof Multigrid multigrid && system.kind.changesH()) {
            multigrid.keepWhileHDrifts();
        }
        Preconditioner applied = preconditioner;
        if (augmented) {
            BoundedForm form = system.form;
            applied = method == KrylovMethod.MINRES
                    ? new BlockDiagonal(system.reduced, preconditioner)
                    : new ConstraintPreconditioner(
                            system.reduced, form.aProduct(), form.transposedProduct(), preconditioner);
        }
        return new KktSolver(provider.id(), false, iterativeFormulation, iterativeKrylov, preconditioner, applied);
    }

    /** Returns the entries of the complete factor, or infinity if none is found within a limit on its work. */
    private double completeEntries(double workLimit) {
        if (plan == null) {
            analyse(workLimit);
        }
        return plan == null ? Double.POSITIVE_INFINITY : (double) plan.entries();
    }

    /** The factorizations are of the reduced system, whatever a method says of its Krylov solves. */
    static void reportIfAugmentedIsLost(Session session) {
        Method method = session.settings().method();
        if (Prescription.of(method) == Prescription.AUGMENTED) {
            session.substitute(
                    method.id()
                            + " factors the Newton matrix here, as zhou-toh-wide does; the iterative linear solver gives MINRES on the augmented system");
        }
    }

    @Override
    public KktSolver direct(String reason) {
        FactorPlan chosen = requireNonNull(plan);
        chosen.endOrdering();
        search = null;
        if (session.isHeard()) {
            double products = chosen.work() / Math.max(1, system.reduced.productWork());
            session.notice(String.format(Locale.US, "factoring (%s; %.0f products): %s", chosen, products, reason));
        }
        if (system.kind == SystemKind.ILL_CONDITIONED
                && system.form.rows > 0
                && chosen.entries() < LARGEST_PIVOTED_FACTOR) {
            PivotedFactor factor = new PivotedFactor(system);
            return complete(system.formulation(true), KrylovMethod.GMRES, factor, factor);
        }
        if (!system.isSymmetric) {
            SystemPreconditioner lu = unsymmetricFactor(chosen);
            return complete(system.formulation(false), KrylovMethod.GMRES, lu, lu);
        }
        long start = session.trace().now();
        CompleteFactor factor = new CompleteFactor(chosen);
        if (session.leavesStepsOpen()) {
            factor.startInSinglePrecision();
        }
        session.trace().setUpSince(start);
        if (factorsDual()) {
            return complete(requireNonNull(dual), KrylovMethod.PCG, factor, factor);
        }
        if (chosen.hasBorder() && system.form.rows > 0) {
            return complete(system.formulation(true), KrylovMethod.GMRES, factor, factor::applyAugmented);
        }
        return complete(system.formulation(false), KrylovMethod.PCG, factor, factor);
    }

    /** A contact's failed solve is answered with a proximal term, which is cheaper than pivoting. */
    private SystemPreconditioner unsymmetricFactor(FactorPlan chosen) {
        if (chosen.work() < SMALL_LU || !allowsStaticPivots()) {
            return new CompleteLu(system.reduced);
        }
        StaticPivotLu lu = new StaticPivotLu(system.reduced, chosen, signs());
        return system.kind.isFriction() ? lu.withoutPivoting() : lu;
    }

    @Override
    public KktSolver dense() {
        boolean coupled = system.shape == SparseSystem.Shape.COUPLED;
        Formulation formulation = system.formulation(coupled);
        DenseFactor factor = new DenseFactor(formulation.operator(), system.isSymmetric, !coupled, session.workers());
        session.useDenseBackend(DenseBackend.description());
        return complete(formulation, KrylovMethod.GMRES, factor, factor);
    }

    private KktSolver complete(
            Formulation formulation, KrylovMethod refiner, SystemPreconditioner factor, Preconditioner applied) {
        reportIfAugmentedIsLost(session);
        KrylovSolver krylov = KktSolver.krylov(refiner, formulation.residual.length, session.workers());
        return new KktSolver(
                factor instanceof DenseFactor ? "dense" : "direct", true, formulation, krylov, factor, applied);
    }

    private KrylovMethod krylovMethod(PreconditionerProvider provider) {
        KrylovMethod chosen = session.settings().krylov();
        boolean coupled = system.shape == SparseSystem.Shape.COUPLED;
        if (!system.isSymmetric) {
            if (KktSolver.isConjugateGradients(chosen) || chosen == KrylovMethod.MINRES) {
                String lack = system.kind.isFriction() ? " and the convex law" : ", and this one is not";
                throw new IllegalArgumentException(Ids.of(chosen) + " needs a symmetric M" + lack + "; use gmres");
            }
            return KrylovMethod.GMRES;
        }
        if (coupled && KktSolver.isConjugateGradients(chosen)) {
            throw new IllegalArgumentException("pcg needs a diagonal Q, and this one is not; use minres or gmres");
        }
        if (chosen == KrylovMethod.AUTO && provider.id().startsWith(Preconditioners.ILUT.id())) {
            return KrylovMethod.GMRES; // It is never symmetric.
        }
        if (chosen == KrylovMethod.AUTO) {
            return coupled || asksForAugmented(session.settings()) ? KrylovMethod.MINRES : KrylovMethod.PCG;
        }
        return chosen;
    }
}
