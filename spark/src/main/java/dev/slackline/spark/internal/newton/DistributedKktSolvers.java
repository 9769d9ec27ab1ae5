package dev.slackline.spark.internal.newton;

import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.direct.internal.plan.MatrixTerms;
import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.KktSolver;
import dev.slackline.ipm.internal.newton.KktSolvers;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The solvers of the distributed normal equations. Their work includes the latency of each job. */
public final class DistributedKktSolvers implements KktSolvers {
    /** A Krylov solve takes a few jobs at the very least, and an iterate some dozens. */
    private static final double CHEAP_FACTOR = 40;

    private static final int EXPECTED_FACTORIZATIONS = 30;

    private static final List<Candidate> CANDIDATES =
            List.of(new Candidate(Preconditioners.JACOBI, 0), new Candidate(Preconditioners.HEAVY_COLUMNS, 25));

    private final DistributedEquations equations;
    private final WorkModel work;
    private final Session session;
    private @Nullable FactorPlan plan;

    private DistributedKktSolvers(DistributedEquations equations, Session session) {
        this.equations = equations;
        this.session = session;
        work = equations.work;
    }

    public static NewtonSolver<Double, double[]> solverFor(DistributedEquations equations, Session session) {
        return new NewtonSolver<>(equations, new DistributedKktSolvers(equations, session), session);
    }

    /** Throws if the settings ask for a linear solver that needs all of A in one place. */
    public static void requireAvailable(Settings settings) {
        if (settings.linearSolver() == LinearSolver.DENSE) {
            throw new IllegalArgumentException("on Spark the linear solver is auto, iterative or direct, not dense");
        }
        settings.preconditioner().ifPresent(chosen -> {
            if (CANDIDATES.stream()
                    .noneMatch(candidate -> candidate.provider().id().equals(chosen.id()))) {
                throw new IllegalArgumentException(
                        "on Spark the preconditioner is jacobi or heavy-columns, not " + chosen.id());
            }
        });
    }

    @Override
    public Costs costs() {
        return new Costs(work.rows(), work.product(), true, CHEAP_FACTOR, 1, 2);
    }

    @Override
    public Candidates candidates() {
        return new Candidates(CANDIDATES, "the columns are distributed", false);
    }

    @Override
    public OptionalDouble analyse(double workLimit) {
        AssembledMatrix assembled = equations.assembled;
        if (work.assembly(0) > workLimit || !assembled.fitsDriver()) {
            return OptionalDouble.empty();
        }
        CsrMatrix noColumns = CsrMatrix.zero(work.rows(), 0);
        CsrMatrix transposed = noColumns.transpose();
        MatrixTerms terms = new MatrixTerms(
                assembled::lower, () -> noColumns, () -> transposed, j -> 0, i -> equations.delta(), session.workers());
        FactorPlan found =
                FactorPlan.cheapest(terms, CsrMatrix.zero(0, 0), work.product(), workLimit, EXPECTED_FACTORIZATIONS);
        plan = found != null && WorkModel.fitsDriver(found) ? found : null;
        return plan == null ? OptionalDouble.empty() : OptionalDouble.of(workWith(plan));
    }

    @Override
    public KktSolver iterative(PreconditionerProvider provider) {
        boolean mayKeep = !provider.id().equals(Preconditioners.JACOBI.id());
        SystemPreconditioner preconditioner = new GatheredColumns(equations, mayKeep, session.workers());
        KrylovSolver krylov = KktSolver.krylov(session.settings().krylov(), work.rows(), session.workers());
        return new KktSolver(provider.id(), false, equations, krylov, preconditioner, preconditioner);
    }

    @Override
    public KktSolver direct(String reason) {
        if (plan == null) {
            throw new IllegalArgumentException(
                    "the normal matrix or its factor is too large for the driver's heap; raise that, or choose the iterative linear solver");
        }
        double updateWork = workWith(plan);
        session.notice(String.format(
                Locale.ROOT,
                "factoring on the driver (%s; %.0f products): %s",
                plan,
                updateWork / work.product(),
                reason));
        CompleteFactor factor = new CompleteFactor(plan) {
            @Override
            public void update() {
                equations.assembled.refresh();
                super.update();
            }

            @Override
            public double updateWork() {
                return updateWork;
            }
        };
        KrylovSolver refiner = KktSolver.krylov(KrylovMethod.PCG, work.rows(), session.workers());
        return new KktSolver("direct", true, equations, refiner, factor, factor);
    }

    private double workWith(FactorPlan chosen) {
        return work.assembly(equations.assembled.lower().nonzeros()) + chosen.work();
    }
}
