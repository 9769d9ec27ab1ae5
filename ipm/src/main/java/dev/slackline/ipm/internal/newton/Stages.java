package dev.slackline.ipm.internal.newton;

import dev.slackline.direct.internal.dense.DenseBackend;
import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.methods.ZhouToh;
import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.Gmres;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.krylov.Minres;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.BlockDiagonal;
import dev.slackline.preconditioners.internal.ConstraintPreconditioner;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.internal.factor.CompleteLu;
import dev.slackline.preconditioners.internal.factor.FactorPlan;
import dev.slackline.preconditioners.internal.factor.HeavyColumns;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Ids;
import org.jspecify.annotations.Nullable;

/** Assembles the stages of one Newton system. Iterative stages share their formulation and Krylov workspace. */
public final class Stages {
    private static final int GMRES_RESTART = 40;

    private final NewtonSystem system;
    private final Session session;
    final RowGeometry geometry;
    private @Nullable Formulation iterativeFormulation;
    private @Nullable KrylovSolver iterativeKrylov;

    Stages(NewtonSystem system, Session session) {
        this.system = system;
        this.session = session;
        geometry = new RowGeometry(system.form::a, session.workers());
    }

    /** Tells whether the user's choice of method or Krylov solver stands for the augmented system. */
    public static boolean asksForAugmented(Settings settings) {
        return settings.krylov() == KrylovMethod.MINRES
                || (settings.method() instanceof ZhouToh paper && paper.variant() == ZhouToh.Variant.AUGMENTED);
    }

    public static KrylovSolver krylov(KrylovMethod method, int size, Workers workers) {
        return switch (method) {
            case AUTO, PCG -> new ConjugateGradients(size, workers);
            case MINRES -> new Minres(size, workers);
            case GMRES -> new Gmres(size, GMRES_RESTART, workers);
        };
    }

    Stage iterative(PreconditionerProvider provider) {
        KrylovMethod method = krylovMethod(provider);
        boolean augmented = system.shape == NewtonSystem.Shape.COUPLED
                || (system.shape == NewtonSystem.Shape.SEPARABLE && method == KrylovMethod.MINRES);
        if (iterativeFormulation == null || iterativeKrylov == null) {
            iterativeFormulation = formulation(augmented);
            iterativeKrylov = krylov(method, iterativeFormulation);
        }
        long start = session.trace().now();
        SystemPreconditioner preconditioner = provider.create(system.reduced);
        session.trace().setUpSince(start);
        if (preconditioner instanceof HeavyColumns heavy && session.settings().linearSolver() == LinearSolver.AUTO) {
            heavy.allowCompleteFill();
        }
        Preconditioner applied = preconditioner;
        if (augmented) {
            BoundedForm form = system.form;
            applied = method == KrylovMethod.MINRES
                    ? new BlockDiagonal(system.reduced, preconditioner)
                    : new ConstraintPreconditioner(
                            system.reduced, form.aProduct(), form.transposedProduct(), preconditioner);
        }
        Stage.Parts parts = new Stage.Parts(iterativeFormulation, iterativeKrylov, preconditioner, applied);
        return new Stage(provider.id(), false, parts, geometry, session);
    }

    /** The factorizations are of the reduced system, whatever a method says of its Krylov solves. */
    public static void reportIfAugmentedIsLost(Session session) {
        if (session.settings().method() instanceof ZhouToh paper && paper.variant() == ZhouToh.Variant.AUGMENTED) {
            session.substitute(
                    paper.id()
                            + " factors the Newton matrix here, as zhou-toh-wide does; the iterative linear solver gives MINRES on the augmented system");
        }
    }

    Stage direct(FactorPlan plan) {
        if (!system.reduced.isSymmetric()) {
            CompleteLu lu = new CompleteLu(system.reduced);
            return complete("direct", formulation(false), KrylovMethod.GMRES, lu, lu);
        }
        long start = session.trace().now();
        CompleteFactor factor = new CompleteFactor(plan);
        session.trace().setUpSince(start);
        if (plan.hasBorder() && system.shape != NewtonSystem.Shape.SHIFTED) {
            return complete("direct", formulation(true), KrylovMethod.GMRES, factor, factor::applyAugmented);
        }
        return complete("direct", formulation(false), KrylovMethod.PCG, factor, factor);
    }

    Stage pivoted() {
        PivotedFactor factor = new PivotedFactor(system);
        return complete("direct", formulation(true), KrylovMethod.GMRES, factor, factor);
    }

    Stage dense() {
        boolean coupled = system.shape == NewtonSystem.Shape.COUPLED;
        Formulation formulation = formulation(coupled);
        DenseFactor factor =
                new DenseFactor(formulation.operator(), system.reduced.isSymmetric(), !coupled, session.workers());
        session.useDenseBackend(DenseBackend.description());
        return complete("dense", formulation, KrylovMethod.GMRES, factor, factor);
    }

    private Stage complete(
            String id,
            Formulation formulation,
            KrylovMethod refiner,
            SystemPreconditioner factor,
            Preconditioner applied) {
        reportIfAugmentedIsLost(session);
        return new Stage(
                id,
                true,
                new Stage.Parts(formulation, krylov(refiner, formulation), factor, applied),
                geometry,
                session);
    }

    private Formulation formulation(boolean augmented) {
        return augmented ? new AugmentedSystem(system) : system.reducedFormulation();
    }

    private KrylovSolver krylov(KrylovMethod method, Formulation formulation) {
        return krylov(method, formulation.residual().length, session.workers());
    }

    private KrylovMethod krylovMethod(PreconditionerProvider provider) {
        KrylovMethod chosen = session.settings().krylov();
        boolean coupled = system.shape == NewtonSystem.Shape.COUPLED;
        if (!system.reduced.isSymmetric()) {
            if (chosen == KrylovMethod.PCG || chosen == KrylovMethod.MINRES) {
                throw new IllegalArgumentException(
                        Ids.of(chosen) + " needs a symmetric M, and this one is not; use gmres");
            }
            return KrylovMethod.GMRES;
        }
        if (coupled && chosen == KrylovMethod.PCG) {
            throw new IllegalArgumentException("pcg needs a diagonal Q, and this one is not; use minres or gmres");
        }
        if (chosen == KrylovMethod.AUTO && provider.id().equals(Preconditioners.ILUT.id())) {
            return KrylovMethod.GMRES; // It is never symmetric.
        }
        if (chosen == KrylovMethod.AUTO) {
            return coupled || asksForAugmented(session.settings()) ? KrylovMethod.MINRES : KrylovMethod.PCG;
        }
        return chosen;
    }
}
