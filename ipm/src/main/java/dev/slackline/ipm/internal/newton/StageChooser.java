package dev.slackline.ipm.internal.newton;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.internal.factor.FactorPlan;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.sparse.GramMatrix;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Decides how each Newton system is solved, from counted work and never from a clock.
 *
 * <p>It starts on the lowest rung of the {@link Ladder} and climbs when an iterate has cost more than the next rung is
 * expected to. Under {@code auto} the complete factorization competes too, at the work that its analysis predicts. The
 * analysis gives up when the factor is hopeless, and is tried again with a higher limit if the Krylov solves get dear.
 */
final class StageChooser {
    /** A factorization that costs no more than this many products is used from the start. */
    private static final double CHEAP_FACTOR = 300;

    /** The first analysis looks for a factorization of up to this many products. */
    private static final double FIRST_ANALYSIS_LIMIT = 3000;

    /** Work of about a millisecond. A factorization this cheap is never worth avoiding. */
    private static final double TRIFLING_WORK = 2e6;

    /** With a specialised preconditioner, a matrix is analysed at the start only if a product costs less than this. */
    private static final double SMALL_PRODUCT = 2e5;

    /** With nothing to climb to, a solve may take this many steps for each unknown, and this many more. */
    private static final double LAST_RESORT_STEPS = 20;

    private static final double LAST_RESORT_EXTRA_STEPS = 2000;
    private static final int EXPECTED_FACTORIZATIONS = 30;

    /** An LU factorization has twice the flops of the symmetric one, and no dense kernel. */
    private static final double LU_WORK_PER_FLOP = 2;

    /** Pivoting is worth a try up to some seconds for each factorization. */
    private static final double DEAREST_PIVOTED_FLOPS = 2e9;

    private final NewtonSystem system;
    private final Session session;
    private final Stages stages;
    private final Deque<Ladder.Rung> ahead = new ArrayDeque<>();
    private final double product;
    private final boolean mayFactor;
    private @Nullable FactorPlan plan;

    /** The predicted work of a factorization, or while there is no plan, the work at which to analyse again. */
    private double factorWork = Double.POSITIVE_INFINITY;

    private Stage stage;
    private PreconditionerProvider provider = Preconditioners.NONE;
    private double krylovWork;
    private double workAtLastStrengthening;
    private boolean updated;
    private boolean pivoting;

    /** Whether the preconditioner has said, for this iterate, that it can get no stronger. */
    private boolean resigned;

    StageChooser(NewtonSystem system, LinearSolver kind, @Nullable PreconditionerProvider chosen, Session session) {
        this.system = system;
        this.session = session;
        stages = new Stages(system, session);
        product = system.reduced.productWork();
        mayFactor = kind == LinearSolver.AUTO && system.reduced.isExplicit();
        if (kind == LinearSolver.DENSE) {
            stage = stages.dense();
        } else if (kind == LinearSolver.DIRECT) {
            if (!system.reduced.isExplicit()) {
                throw new IllegalArgumentException(
                        "the direct solver needs the matrix's entries, but the problem is matrix-free");
            }
            analyse(Double.POSITIVE_INFINITY);
            stage = direct("as chosen");
        } else {
            stage = first(chosen == null ? Ladder.suiting(system) : Ladder.only(chosen));
        }
    }

    Stage stage() {
        return stage;
    }

    /** Makes every complete factorization from now on one with pivoting, unless that is too dear. */
    void preferPivoting() {
        pivoting = system.form.rows > 0;
        if (plan != null && stage.complete) {
            stage = factoring(plan);
        }
    }

    /** Follows the system to new values on the old patterns. The choice of stage and the analysis stay. */
    void reload() {
        stages.geometry.reset();
        if (plan != null) {
            plan.reload(system.coupling);
        }
        if (stage.preconditioner instanceof CompleteFactor factor) {
            factor.reload();
        } else if (!stage.complete && (system.form.rows > 0 || system.form.h() instanceof GramMatrix)) {
            stage = stages.iterative(provider);
            updated = false;
        }
    }

    /** Brings the stage up to date with a new iterate. */
    void beginIterate() {
        if (updated) {
            stage.preconditioner.observe(krylovWork);
            climbIfDear(spent());
        }
        restart();
        updated = true;
    }

    /** Returns how much more work the stage may do on this iterate before the choice is reconsidered. */
    double budget() {
        double patience = resigned
                ? Double.POSITIVE_INFINITY
                : stage.preconditioner.patience() - (krylovWork - workAtLastStrengthening);
        double lastResort = (LAST_RESORT_STEPS * system.reduced.rows() + LAST_RESORT_EXTRA_STEPS) * stage.stepWork();
        // An iterate that is nearly done should finish, so in the middle of one a rival has to be twice as good.
        return Math.min(Math.min(patience, lastResort), 2 * Math.min(nextRungWork(), factorWork) - spent());
    }

    void charge(double work) {
        krylovWork += work;
    }

    /** After a failed attempt, finds something stronger for the same iterate. Returns false if there is nothing. */
    boolean escalate(Stage.Ending ending) {
        if (stage.complete) {
            return false;
        }
        double analysedUpTo = factorWork;

        if (climbIfDear(spent())) {
            restart();
            return true;
        }
        if (factorWork > analysedUpTo && ending == Stage.Ending.OUT_OF_BUDGET) {
            return true;
        }
        if (!resigned && stage.strengthen()) {
            workAtLastStrengthening = krylovWork;
            return true;
        }
        if (ending == Stage.Ending.OUT_OF_BUDGET && !Double.isInfinite(stage.preconditioner.patience()) && !resigned) {
            resigned = true;
            return true;
        }
        if (!climb("its solve failed")) {
            return false;
        }
        restart();
        return true;
    }

    private Stage first(Ladder ladder) {
        if (mayFactor) {
            double rows = system.reduced.rows();
            boolean affordableEvenIfDense = rows * rows * rows / 3 / FactorPlan.FLOPS_PER_UNIT < CHEAP_FACTOR * product;
            if (ladder.specialised() && product > SMALL_PRODUCT && !affordableEvenIfDense) {
                factorWork = FIRST_ANALYSIS_LIMIT * product / 4;
            } else {
                analyse(FIRST_ANALYSIS_LIMIT * product + TRIFLING_WORK);
            }
            if (plan != null && factorWork <= CHEAP_FACTOR * product + TRIFLING_WORK) {
                return direct("it is cheap");
            }
        }
        ahead.addAll(ladder.rungs());
        provider = ahead.removeFirst().provider();
        session.notice("starting with " + provider.id() + ": " + ladder.reason());
        return stages.iterative(provider);
    }

    private double spent() {
        return krylovWork + stage.preconditioner.updateWork();
    }

    private double nextRungWork() {
        return ahead.isEmpty() ? Double.POSITIVE_INFINITY : ahead.getFirst().products() * product;
    }

    private void restart() {
        resigned = false;
        krylovWork = 0;
        workAtLastStrengthening = 0;
        stage.update();
    }

    private boolean climbIfDear(double work) {
        if (stage.complete || work <= Math.min(nextRungWork(), factorWork)) {
            return false;
        }
        if (plan == null && work > factorWork) {
            analyse(4 * work);
        }
        boolean factorIsCheaper = plan != null && work > factorWork;
        return (factorIsCheaper || work > nextRungWork())
                && climb(String.format(Locale.ROOT, "an iteration with it cost %.0f products", work / product));
    }

    /** Takes the next rung or the factorization, whichever is expected to cost less. */
    private boolean climb(String cause) {
        String reason = "leaving " + stage.id + ", " + cause;
        if (ahead.isEmpty() && mayFactor && plan == null) {
            analyse(Double.POSITIVE_INFINITY);
        }
        if (plan != null && factorWork < 2 * nextRungWork()) {
            stage = direct(reason);
        } else if (!ahead.isEmpty()) {
            provider = ahead.removeFirst().provider();
            stage = stages.iterative(provider);
            session.notice("switching to " + stage.id + ": " + reason);
        } else {
            return false;
        }
        return true;
    }

    private void analyse(double limit) {
        long start = session.trace().now();
        plan = FactorPlan.cheapest(system.reduced, system.coupling, limit, EXPECTED_FACTORIZATIONS);
        session.trace().setUpSince(start);
        if (plan == null) {
            factorWork = limit;
        } else {
            factorWork = plan.work() + (system.reduced.isSymmetric() ? 0 : LU_WORK_PER_FLOP * plan.flops());
        }
    }

    private Stage direct(String reason) {
        FactorPlan chosen = requireNonNull(plan);
        if (session.isHeard()) {
            session.notice(String.format(
                    Locale.ROOT,
                    "factoring (%s; %.0f products): %s",
                    chosen,
                    factorWork / Math.max(1, product),
                    reason));
        }
        return factoring(chosen);
    }

    private Stage factoring(FactorPlan chosen) {
        return pivoting && chosen.flops() < DEAREST_PIVOTED_FLOPS ? stages.pivoted() : stages.direct(chosen);
    }
}
