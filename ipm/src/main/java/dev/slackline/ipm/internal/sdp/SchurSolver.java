package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.RowGeometry;
import dev.slackline.ipm.internal.newton.Stage;
import dev.slackline.ipm.internal.newton.Stages;
import dev.slackline.krylov.Gmres;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.schur.LowRank;
import dev.slackline.preconditioners.internal.schur.SchurFactor;
import dev.slackline.preconditioners.internal.schur.SchurMatrix;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import java.util.Locale;

/**
 * Solves the Newton systems of an SDP. It starts with Jacobi, and moves on to the low-rank preconditioner and to the
 * dense factorization as the counted work of an iterate outgrows theirs.
 */
final class SchurSolver {
    /** A factorization that costs no more than this many products is used from the start. */
    private static final double CHEAP_FACTOR = 60;

    /** Work of about a millisecond. A factorization this cheap is never worth avoiding. */
    private static final double TRIFLING_WORK = 2e6;

    /** The Schur matrix is stored only if it takes less than this share of the heap. */
    private static final double HEAP_SHARE = 0.5;

    /** The Krylov work grows about fourfold from one iterate to the next, so a rival takes over at this share of its cost. */
    private static final double HANDOVER = 0.25;

    /** What the solves of an iterate cost with the low-rank preconditioner, in products, if it suits at all. */
    private static final double LOW_RANK_PRODUCTS = 200;

    /** With nothing to move on to, an iterate may take this many steps for each unknown, and this many more. */
    private static final double LAST_RESORT_STEPS = 20;

    private static final double LAST_RESORT_EXTRA_STEPS = 2000;

    private final SdpSystem system;
    private final Session session;
    private final SystemMatrix matrix;
    private final RowGeometry geometry;
    private SdpFormulation formulation;
    private Stage stage;
    private double lowRankWork = Double.POSITIVE_INFINITY;
    private double factorWork = Double.POSITIVE_INFINITY;
    private double spent;

    SchurSolver(SdpSystem system, Session session) {
        this.system = system;
        this.session = session;
        Settings settings = session.settings();
        SchurMatrix schur = system.schur;
        matrix = SystemMatrix.shifted(schur, new double[schur.rows()], session.workers());
        geometry = new RowGeometry(() -> system.form.a, session.workers());
        formulation = Stages.asksForAugmented(settings) ? new AugmentedEquations(system) : new SchurEquations(system);
        LinearSolver kind = settings.linearSolver();
        if (kind == LinearSolver.AUTO && fitsInMemory(schur.rows())) {
            factorWork = SchurFactor.predictedWork(schur);
        }
        if (kind == LinearSolver.DIRECT || kind == LinearSolver.DENSE) {
            stage = direct("as chosen");
        } else if (factorWork <= CHEAP_FACTOR * schur.productWork() + TRIFLING_WORK) {
            stage = direct("it is cheap");
        } else {
            if (settings.preconditioner().isEmpty()) {
                lowRankWork = LowRank.leastWork(schur) + LOW_RANK_PRODUCTS * schur.productWork();
            }
            stage = iterative(settings.preconditioner().orElse(Preconditioners.JACOBI));
            session.notice("starting with " + stage.id);
        }
    }

    /** Forms the system at the iterate, and factors or updates the preconditioner. */
    void prepare() {
        session.workers().checkStop();
        system.refresh();
        matrix.replaceH(system.schur);
        stage.preconditioner.observe(spent);
        if (spent > HANDOVER * rivalWork()) {
            moveOn(spent > HANDOVER * factorWork);
        }
        restart();
    }

    /** Improves a guess for the system's target. Returns whether its true residual is accepted. */
    boolean solve(SdpDirection direction, Accuracy accuracy) {
        while (true) {
            double lastResort = (LAST_RESORT_STEPS * matrix.rows() + LAST_RESORT_EXTRA_STEPS) * stage.stepWork();
            double budget = Math.min(lastResort, rivalWork() - spent);
            Stage.Ending ending = stage.solve(direction.dx, direction.dy, accuracy, budget);
            spent += stage.work();
            if (ending == Stage.Ending.ACCEPTED || Double.isInfinite(rivalWork())) {
                formulation.complete(direction);
                return stage.finish(ending);
            }
            if (moveOn(ending == Stage.Ending.STUCK || spent > HANDOVER * factorWork)) {
                restart();
            }
        }
    }

    double excess() {
        return stage.excess();
    }

    /** Returns how many solves like the last one cost as much as preparing did. */
    double solvesPerPreparation(double otherWorkPerSolve) {
        return stage.preconditioner.updateWork() / (stage.work() + otherWorkPerSolve);
    }

    String description() {
        return stage.id;
    }

    private static boolean fitsInMemory(int size) {
        double entries = (double) size * size;
        return entries < Integer.MAX_VALUE - 8
                && Double.BYTES * entries
                        < HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();
    }

    private double rivalWork() {
        return Math.min(lowRankWork, factorWork);
    }

    private void restart() {
        spent = 0;
        stage.update();
    }

    /** Takes the low-rank preconditioner if its spectrum promises a gain, or else the factorization if that is due. */
    private boolean moveOn(boolean factorIsDue) {
        String reason = String.format(
                Locale.ROOT,
                "leaving %s, an iteration with it cost %.0f products",
                stage.id,
                spent / formulation.productWork());
        if (Double.isFinite(lowRankWork) && (Double.isInfinite(factorWork) || lowRankBeatsFactor())) {
            stage = iterative(Preconditioners.LOW_RANK);
            session.notice("switching to " + stage.id + ": " + reason);
        } else if (factorIsDue) {
            stage = direct(reason);
        } else {
            lowRankWork /= HANDOVER;
            return false;
        }
        lowRankWork = Double.POSITIVE_INFINITY;
        return true;
    }

    private boolean lowRankBeatsFactor() {
        double allowed = 2 * HANDOVER * factorWork - LOW_RANK_PRODUCTS * system.schur.productWork();
        return LowRank.leastWork(system.schur) < allowed
                && LowRank.predictedWork(system.schur, LOW_RANK_PRODUCTS) < allowed;
    }

    private Stage iterative(PreconditionerProvider provider) {
        int size = formulation.residual().length;
        KrylovMethod method = session.settings().krylov();
        if (method == KrylovMethod.AUTO && formulation.dualRows() > 0) {
            method = KrylovMethod.MINRES;
        } else if (method == KrylovMethod.PCG && formulation.dualRows() > 0) {
            throw new IllegalArgumentException("pcg does not suit the augmented system; use minres or gmres");
        }
        SystemPreconditioner preconditioner = provider.create(matrix);
        Stage.Parts parts = new Stage.Parts(
                formulation,
                Stages.krylov(method, size, session.workers()),
                preconditioner,
                formulation.adapted(preconditioner));
        return new Stage(provider.id(), false, parts, geometry, session);
    }

    private Stage direct(String reason) {
        session.notice("factoring the Schur matrix: " + reason);
        Stages.reportIfAugmentedIsLost(session);
        factorWork = Double.POSITIVE_INFINITY;
        formulation = new SchurEquations(system);
        SchurFactor factor = new SchurFactor(system.schur);
        KrylovSolver refiner = new Gmres(matrix.rows(), SchurEquations.REFINEMENT_STEPS, session.workers());
        return new Stage("direct", true, new Stage.Parts(formulation, refiner, factor, factor), geometry, session);
    }
}
