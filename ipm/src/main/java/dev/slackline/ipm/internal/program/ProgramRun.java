package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.engine.Engine;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.DataSize;
import dev.slackline.ipm.internal.form.ProgramForm;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.kkt.SystemKind;
import dev.slackline.ipm.internal.method.OuterLoop;
import dev.slackline.ipm.internal.newton.Outlook;
import dev.slackline.ipm.internal.termination.SecondRun;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.preconditioners.internal.basis.BasisPreconditioner;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.problems.internal.presolve.Scaling;
import dev.slackline.simplex.internal.InheritedBasis;
import dev.slackline.sparse.CsrMatrix;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The engine for one presolved program. Without presolve it can take in new numbers and run again. */
final class ProgramRun {
    private static final int FEWEST_SHARED_ENTRIES = 20_000;

    private final Session session;
    private final ProgramForm scaled;
    private final SparseNewtonSolver solver;
    private Presolve presolve;
    private Engine engine;

    ProgramRun(Presolve presolve, Session session) {
        this(presolve, formOf(presolve.reduced(), session), false, session);
    }

    private ProgramRun(Presolve presolve, ProgramForm scaled, boolean embedded, Session session) {
        this.presolve = presolve;
        this.session = session;
        this.scaled = scaled;
        session.workers().checkStop();
        solver = SparseNewtonSolver.of(
                scaled.form, embedded ? SystemKind.ILL_CONDITIONED : SystemKind.MONOTONE, session);
        session.workers().checkStop();
        engine = new Engine(scaled.form, solver, embedded, session);
    }

    /** Sets up a {@link SecondRun}. */
    static ProgramRun embedded(Program program, Session session) {
        Scaling scaling = session.settings().scaling() ? Scaling.toNaturalUnits(program) : Scaling.none(program);
        return new ProgramRun(
                Presolve.none(program), new ProgramForm(program, scaling, session.workers()), true, session);
    }

    /** Sets up the usual run. Scaling needs one thread, so another has the check find the original's units meanwhile. */
    static ProgramRun first(Presolve presolve, Program original, Session session) {
        boolean large = original.operator() instanceof CsrMatrix a && a.nonzeros() > FEWEST_SHARED_ENTRIES;
        ProgramForm[] form = new ProgramForm[1];
        session.workers().runTasks(large && session.workers().threads() > 1 ? 2 : 1, task -> {
            if (task == 0) {
                form[0] = formOf(presolve.reduced(), session);
            } else {
                double[] zeros = new double[original.columns()];
                original.check(Solution.of(zeros, new double[original.rows()], zeros));
            }
        });
        return new ProgramRun(presolve, form[0], false, session);
    }

    /** Presolves a program, if the settings ask for that and its entries are known. */
    static Presolve presolved(Program program, Session session) {
        if (!session.settings().presolve() || !(program.operator() instanceof CsrMatrix)) {
            return Presolve.none(program);
        }
        Presolve presolve = Presolve.of(program, session.leavesFormulationOpen(), session.workers());
        if (presolve.changedAnything()) {
            session.notice((presolve.isDual() ? "presolved, to the dual: " : "presolved: ") + presolve.reduced());
        }
        return presolve;
    }

    /** Takes in a changed program, keeping the analysis and the workspaces. Returns false if too much has changed. */
    boolean reload(Program changed) {
        if (presolve.changedAnything() || !scaled.fits(changed)) {
            return false;
        }
        if (scaled.reload(changed)) {
            solver.reload();
        }
        solver.beginRun();
        presolve = Presolve.none(changed);
        if (!engine.iterate.pairs.reload()) {
            engine = new Engine(scaled.form, solver, session);
        }
        return true;
    }

    Outlook outlook() {
        return solver.outlook();
    }

    /** Places the first iterate, near a given point if there is one, and returns the loop that goes on from there. */
    OuterLoop start(ProgramVerifier verifier, Termination<Solution> termination, @Nullable Solution start) {
        BoundedForm form = scaled.form;
        double tolerance = termination.tolerance();
        engine.iterate.setPrecise(false);
        engine.progress.aimFor(
                tolerance * DataSize.of(form.rightHandSide).withoutOutliers(),
                tolerance * DataSize.of(form.cost).withoutOutliers());
        if (start == null) {
            engine.stepper.start();
        } else {
            double[] z = new double[form.columns];
            scaled.load(start, engine.iterate.x, engine.iterate.y, z);
            engine.stepper.startNear(z);
        }
        return engine.loop(new PresolvedConvergence(verifier, termination, presolve, scaled, engine));
    }

    /** Returns the basis of the last iterate's preconditioner, if that has one, in the original's numbers. */
    InheritedBasis basis() {
        InheritedBasis basis = InheritedBasis.none();
        BasisPreconditioner preconditioner = solver.basis();
        if (preconditioner != null) {
            BitSet basics = scaled.variablesOf(preconditioner::isBasic);
            int[] origins = presolve.origins();
            for (int j = 0; j < origins.length; j++) {
                (basics.get(j) ? basis.basics() : basis.nonbasics()).set(origins[j]);
            }
        }
        return basis;
    }

    private static ProgramForm formOf(Program program, Session session) {
        Scaling scaling = session.settings().scaling() ? Scaling.equilibrating(program) : Scaling.none(program);
        return new ProgramForm(program, scaling, session.workers());
    }
}
