package dev.slackline.ipm.internal.kkt;

import static java.util.Objects.requireNonNull;

import dev.slackline.direct.internal.dense.DenseBackend;
import dev.slackline.direct.internal.ordering.EliminationTree;
import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.KktSolver;
import dev.slackline.ipm.internal.newton.KktSolvers;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.support.internal.names.Ids;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The solvers of a contact problem's Newton systems. */
final class ContactKktSolvers implements KktSolvers {
    /** M is singular in a pile, so the late iterates cost Krylov methods this many products or more. */
    private static final double CHEAP_FACTOR = 3000;

    private final ContactSystem system;
    private final Session session;
    private final int size;
    private ContactFactor.@Nullable Plan plan;

    ContactKktSolvers(ContactSystem system, Session session) {
        this.system = system;
        this.session = session;
        size = system.equations.residual.length;
    }

    @Override
    public Costs costs() {
        return new Costs(size, system.productWork(), system.stored != null, CHEAP_FACTOR, 1, 2);
    }

    @Override
    public Candidates candidates() {
        return SparseCandidates.forContacts(system.stored != null, system.symmetric);
    }

    @Override
    public OptionalDouble analyse(double workLimit) {
        if (system.stored == null) {
            throw SparseKktSolvers.refusalToFactor();
        }
        plan = ContactFactor.plan(system.stored, system.symmetric, workLimit, session.workers());
        return plan == null ? OptionalDouble.empty() : OptionalDouble.of(plan.work());
    }

    @Override
    public boolean beatsFactorization(Candidate candidate, double factorWork) {
        return candidate.cheapestRival() * system.productWork() <= factorWork;
    }

    @Override
    public KktSolver iterative(PreconditionerProvider provider) {
        KrylovMethod method = session.settings().krylov();
        if (!system.symmetric && (KktSolver.isConjugateGradients(method) || method == KrylovMethod.MINRES)) {
            throw new IllegalArgumentException(Ids.of(method) + " needs a symmetric M and the convex law; use gmres");
        }
        if (method == KrylovMethod.AUTO && (!system.symmetric || provider.id().startsWith(Preconditioners.ILUT.id()))) {
            method = KrylovMethod.GMRES;
        }
        long start = session.trace().now();
        SystemPreconditioner preconditioner = provider.create(system.forPreconditioners());
        session.trace().setUpSince(start);
        return solver(provider.id(), false, method, preconditioner);
    }

    @Override
    public KktSolver direct(String reason) {
        EliminationTree tree = requireNonNull(plan).tree();
        if (session.isHeard()) {
            session.notice(String.format(
                    Locale.ROOT, "factoring (%d entries, %.2g flops): %s", tree.entries(), tree.flops(), reason));
        }
        return solver("direct", true, KrylovMethod.GMRES, new ContactFactor(system, plan, session.workers()));
    }

    @Override
    public KktSolver dense() {
        session.useDenseBackend(DenseBackend.description());
        return solver(
                "dense",
                true,
                KrylovMethod.GMRES,
                new DenseFactor(system.equations.operator(), system.symmetric, true, session.workers()));
    }

    private KktSolver solver(String id, boolean direct, KrylovMethod method, SystemPreconditioner preconditioner) {
        KrylovSolver krylov = KktSolver.krylov(method, size, session.workers());
        return new KktSolver(id, direct, system.equations, krylov, preconditioner, preconditioner);
    }
}
