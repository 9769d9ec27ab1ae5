package dev.slackline.ipm.internal.newton;

import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.RecordedSystems;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves the Newton systems of a run: {@link #prepare} once for each iterate, then {@link #solve} several times. */
public final class NewtonSolver {
    public final NewtonSystem system;

    private final List<StageChooser> choosers = new ArrayList<>();
    private StageChooser chooser;
    private final @Nullable Recorder recorder;
    private final Session session;
    private int prepared;
    private double solveWork;

    public NewtonSolver(BoundedForm form, Session session) {
        this(new NewtonSystem(form, true), session);
    }

    private NewtonSolver(NewtonSystem system, Session session) {
        this.system = system;
        this.session = session;
        Settings settings = session.settings();
        InexactKmm.Variant variant =
                settings.method() instanceof InexactKmm kmm ? kmm.variant() : InexactKmm.Variant.PLAIN;
        LinearSolver kind = settings.linearSolver();
        PreconditionerProvider chosen = settings.preconditioner().orElse(null);
        if (variant == InexactKmm.Variant.MIXED && kind == LinearSolver.AUTO) {
            choosers.add(new StageChooser(system, LinearSolver.DIRECT, null, session));
            kind = LinearSolver.ITERATIVE;
        } else if (variant == InexactKmm.Variant.RESIDUAL_SHIFT && chosen == null && system.form.rows > 0) {
            chosen = Preconditioners.BASIS;
            kind = kind == LinearSolver.AUTO ? LinearSolver.ITERATIVE : kind;
        }

        chooser = new StageChooser(system, kind, chosen, session);
        choosers.add(chooser);
        recorder = session.record()
                .filter(record ->
                        record.claim(new RecordedSystems.Parts(system.form.h(), system.form.a(), system.monotone)))
                .map(record -> new Recorder(record, system, session.trace()))
                .orElse(null);
    }

    /** Returns a solver for an H that need not be monotone. A method or preconditioner chosen by name is kept to. */
    public static NewtonSolver indefinite(BoundedForm form, Session session) {
        Settings settings = session.settings();
        boolean named = settings.krylov() != KrylovMethod.AUTO
                || settings.preconditioner().isPresent();
        return new NewtonSolver(new NewtonSystem(form, named), session);
    }

    /** Returns a solver whose factorizations choose their pivots by size. */
    public static NewtonSolver pivoting(BoundedForm form, Session session) {
        NewtonSolver solver = new NewtonSolver(form, session);
        solver.choosers.forEach(StageChooser::preferPivoting);
        return solver;
    }

    /** Takes in the form's new matrices, which have the patterns of the old. */
    public void reload() {
        system.reload();
        choosers.forEach(StageChooser::reload);
    }

    /** Takes in the system's new diagonal, and factors or updates the preconditioner. */
    public void prepare(double delta) {
        system.form.workers.checkStop();
        system.refresh(delta);
        if (recorder != null) {
            recorder.addMatrix();
        }
        chooser = choosers.get(Math.floorMod(prepared++, choosers.size()));
        chooser.beginIterate();
        reportSubstitutions();
    }

    /** Improves the guess (dx, dy) for the system's right-hand side. Returns whether its true residual is accepted. */
    public boolean solve(double[] dx, double[] dy, Accuracy accuracy) {
        solveWork = 0;
        while (true) {
            Stage stage = chooser.stage();
            Stage.Ending ending = stage.solve(dx, dy, accuracy, chooser.budget());
            chooser.charge(stage.work());
            solveWork += stage.work();
            if (ending == Stage.Ending.ACCEPTED || !chooser.escalate(ending)) {
                if (recorder != null && ending == Stage.Ending.ACCEPTED) {
                    recorder.addRightHandSide(accuracy);
                }
                return stage.finish(ending);
            }
        }
    }

    /** Solves a system that may have no solution: in so many Krylov steps, and with no change of stage on a miss. */
    public boolean attempt(double[] dx, double[] dy, Accuracy accuracy, int steps) {
        Stage stage = chooser.stage();
        return stage.finish(stage.solve(dx, dy, accuracy, (steps + 1) * stage.stepWork()));
    }

    /** Returns the last solve's true residual as a multiple of what was allowed. */
    public double excess() {
        return chooser.stage().excess();
    }

    /** Tells whether {@link #shift} could succeed after the last solve. */
    public boolean canShift() {
        return chooser.stage().shiftingBasis() != null;
    }

    /** Writes the change of dx that removes the last primal residual, or returns false if that is not allowed. */
    public boolean shift(double[] change) {
        return chooser.stage().shift(change);
    }

    /** Returns how many solves like the last one cost as much as preparing did. */
    public double solvesPerPreparation(double otherWorkPerSolve) {
        return chooser.stage().preconditioner.updateWork() / (solveWork + otherWorkPerSolve);
    }

    public boolean isDirect() {
        return chooser.stage().complete;
    }

    /** Returns the preconditioner's id, or {@code direct} or {@code dense}. */
    public String description() {
        return chooser.stage().id;
    }

    private void reportSubstitutions() {
        if (!(session.settings().method() instanceof InexactKmm kmm)) {
            return;
        }
        if (kmm.variant() == InexactKmm.Variant.MIXED && choosers.size() == 1) {
            session.substitute(
                    kmm.id()
                            + " alternates only under the linear solver auto, with no Krylov method or preconditioner named; inexact-kmm ran instead");
        } else if (kmm.variant() == InexactKmm.Variant.RESIDUAL_SHIFT
                && !chooser.stage().hasBasisForShift()) {
            session.substitute(
                    kmm.id()
                            + " needs a linear program with rows, and PCG or GMRES with the basis preconditioner; inexact-kmm ran instead, with no shift");
        }
    }
}
