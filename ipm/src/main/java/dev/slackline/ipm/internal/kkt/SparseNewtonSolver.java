package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.newton.KktPolicy;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.sparse.LinearOperator;
import java.util.ArrayList;
import java.util.List;

/** The Newton solver of a bounded form whose scaling is diagonal. */
public final class SparseNewtonSolver extends NewtonSolver<DiagonalScaling, RightHandSide> {
    private final SparseSystem system;

    SparseNewtonSolver(SparseSystem system, Session session) {
        super(system, policies(system, session), session);
        this.system = system;
    }

    public static SparseNewtonSolver of(BoundedForm form, Session session) {
        return of(form, SystemKind.MONOTONE, session);
    }

    public static SparseNewtonSolver of(BoundedForm form, SystemKind kind, Session session) {
        return new SparseNewtonSolver(new SparseSystem(form, kind, null, session), session);
    }

    /** Returns a solver for an LCP. A skew block is eliminated, if the settings leave that open. */
    public static SparseNewtonSolver ofLcp(BoundedForm form, Session session) {
        SkewBlocks skew = session.leavesFormulationOpen() ? SkewBlocks.of(form) : null;
        if (skew != null) {
            session.notice("M is skew apart from its diagonal: eliminating " + skew.columns.length + " unknowns");
        }
        return new SparseNewtonSolver(new SparseSystem(form, SystemKind.MONOTONE, skew, session), session);
    }

    /** Tells whether the matrices that it is given are kept, so that they must not change later. */
    public boolean isRecorded() {
        return system.isRecorded();
    }

    /** Tells whether it takes the matrix to be symmetric and positive definite. */
    public boolean isSymmetric() {
        return system.isSymmetric;
    }

    public boolean eliminatesSkewBlock() {
        return system.shape == SparseSystem.Shape.SKEW;
    }

    /** Tells whether {@link #reload} could follow the form to an H that has the pattern of its present one. */
    public boolean fits(LinearOperator h) {
        return system.fits(h);
    }

    /** Takes in the form's new matrices, which have the patterns of the old. */
    public void reload() {
        system.reload();
        reloadSolvers();
    }

    private static List<KktPolicy> policies(SparseSystem system, Session session) {
        Settings settings = session.settings();
        Prescription prescription = Prescription.of(settings.method());
        LinearSolver kind = settings.linearSolver();
        PreconditionerProvider chosen = settings.preconditioner().orElse(null);
        List<KktPolicy> policies = new ArrayList<>();
        if (prescription == Prescription.ALTERNATING && kind == LinearSolver.AUTO) {
            policies.add(new KktPolicy(new SparseKktSolvers(system, session), LinearSolver.DIRECT, null, session));
            kind = LinearSolver.ITERATIVE;
        } else if (prescription == Prescription.BASIS && chosen == null && system.form.rows > 0) {
            chosen = Preconditioners.BASIS;
            kind = kind == LinearSolver.AUTO ? LinearSolver.ITERATIVE : kind;
        }
        policies.add(new KktPolicy(new SparseKktSolvers(system, session), kind, chosen, session));
        return policies;
    }
}
