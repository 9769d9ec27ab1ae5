package dev.slackline.ipm.internal.newton;

import dev.slackline.direct.internal.lu.ExcessiveFillException;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.KktSolvers.Candidate;
import dev.slackline.ipm.internal.newton.KktSolvers.Candidates;
import dev.slackline.ipm.internal.newton.KktSolvers.Costs;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between Krylov and direct solves for every class of problems, from counted work and never from a clock.
 *
 * <p>It has one rule: the solver in use goes on until its forecast for an iterate is above a rival's. The rivals are the
 * next stronger preconditioner, the next weaker one, and under {@code auto} the complete factorization. A solve that
 * fails has an infinite forecast. Methods that need no Newton system are rivals too, and are held against its {@link Outlook}.
 */
public final class KktPolicy {
    /** Beside an iterate with a preconditioner that waits for a factorization of so many products, an analysis is cheap. */
    private static final double DEAR = 3000;

    // With nothing to switch to, a solve may take this many steps for each unknown, and this many more.
    private static final double LAST_RESORT_STEPS = 20;
    private static final double LAST_RESORT_EXTRA_STEPS = 2000;

    // A weaker preconditioner gets dearer from one iterate to the next. It is due again at the first
    // multiple of its last cost just after it was left, and at the second once a set-up has filled in.
    private static final double FIRST_SETBACK = 2;
    private static final double SETBACK = 16;

    /** A preconditioner's first set-up may cost as much as this many iterates with the one before it. */
    private static final double FIRST_SET_UP = 4;

    private final KktSolvers solvers;
    private final Costs costs;
    private final Session session;
    private final FactorForecast factor;

    /** The preconditioners, weakest first, and the place of the one in use. */
    private final List<PreconditionerForecast> preconditioners = new ArrayList<>();

    private int place;
    private boolean isGeneral;
    private boolean isOnTrial;
    private boolean hasFilledIn;
    private SolverInUse inUse;

    public KktPolicy(KktSolvers solvers, LinearSolver kind, @Nullable PreconditionerProvider chosen, Session session) {
        this.solvers = solvers;
        this.session = session;
        costs = solvers.costs();
        factor = new FactorForecast(solvers, kind == LinearSolver.AUTO && costs.canFactor(), session.trace());
        KktSolver first;
        if (kind == LinearSolver.DENSE) {
            first = solvers.dense();
        } else if (kind == LinearSolver.DIRECT) {
            factor.analyse(Double.POSITIVE_INFINITY);
            first = solvers.direct("as chosen");
        } else if (chosen == null) {
            first = firstOf(solvers.candidates());
        } else {
            first = firstOf(new Candidates(List.of(new Candidate(chosen, 0)), "as chosen", true));
        }
        inUse = new SolverInUse(first, 0, session);
    }

    KktSolver solver() {
        return inUse.solver;
    }

    /** A preconditioner on trial has paid for a set-up that later iterates do not need, so the one before it still counts. */
    Outlook outlook() {
        double iterate = 0;
        if (solver().direct()) {
            iterate = forecast();
        } else if (inUse.updates() > 0) {
            iterate = Math.min(forecast(), isOnTrial ? Math.min(weakerWork(), rivalWork()) : rivalWork());
        }
        return new Outlook(inUse.totalWork(), iterate, isGeneral);
    }

    void countWork(double work) {
        inUse.countWork(work);
    }

    /** Follows the system to new values on the old patterns. The choice of solver and the analysis stay. */
    void reload() {
        for (PreconditionerForecast preconditioner : preconditioners) {
            preconditioner.forgetSolver();
            preconditioner.leftAt = Double.POSITIVE_INFINITY;
        }
        if (!solvers.reload(solver())) {
            use(
                    solver().direct()
                            ? solvers.direct("the matrix has changed")
                            : current().solver(solvers));
        }
    }

    /** A factor that lost its accuracy at the end of one run is good at the start of the next. */
    void beginRun() {
        if (factor.trustAgain() && !solver().direct()) {
            takeFactor("a new run begins");
        }
    }

    /** Brings the solver up to date with a new iterate. */
    void beginIterate() {
        factor.awaitAnswer();
        if (inUse.updates() > 0) {
            solver().preconditioner().observe(inUse.krylovWork());
            if (!solver().direct()) {
                reconsider(forecast());
            }
        }
        update();
    }

    /** Returns how much more work the solver may do on this iterate before the choice is reconsidered. */
    double workLimit() {
        double lastResort = (LAST_RESORT_STEPS * costs.order() + LAST_RESORT_EXTRA_STEPS) * solver().stepWork();
        double untilSwitch = costs.overrun() * rivalWork() - inUse.iterateWork();
        return Math.min(Math.min(inUse.workUntilStrengthening(), lastResort), untilSwitch);
    }

    /** After a miss, finds something stronger for the same iterate, or allows more work. Returns false if it cannot. */
    boolean escalate(NewtonOutcome.Reason miss) {
        if (solver().direct()) {
            return inUse.strengthen() || leaveFactorIfUnreliable();
        }
        boolean ranOut = miss == NewtonOutcome.Reason.WORK_LIMIT;
        double earlierRivalWork = rivalWork();
        factor.awaitAnswer();
        if (!switchIfRivalIsCheaper(forecast())) {
            boolean rivalHasReceded = rivalWork() > earlierRivalWork;
            if ((ranOut && rivalHasReceded) || inUse.strengthen() || (ranOut && inUse.stopWaitingForStrength())) {
                return true;
            }
            if (!switchIfRivalIsCheaper(Double.POSITIVE_INFINITY)) {
                return false;
            }
        }
        update();
        return true;
    }

    private void reconsider(double forecast) {
        // A change of preconditioner needs the factor's forecast at once.
        if (forecast <= strongerWork()) {
            factor.askBeside(forecast);
        }
        if (!switchIfRivalIsCheaper(forecast)) {
            returnIfWeakerIsCheaper();
        }
    }

    /** A factor that loses accuracy is computed again and again. Once that has cost as much as its stand-in, that takes over. */
    private boolean leaveFactorIfUnreliable() {
        Candidate standIn = factor.mayBeLeft() ? solvers.standInForFactor() : null;
        if (standIn == null || factor.countMiss() < standIn.products() * costs.productWork()) {
            return false;
        }
        factor.distrust();
        preconditioners.add(new PreconditionerForecast(standIn, costs.productWork()));
        use(current().solver(solvers));
        solver().limitFirstSetUp(factor.work());
        session.notice("switching to " + solver().id() + ": the factor has lost its accuracy");
        update();
        return true;
    }

    private KktSolver firstOf(Candidates candidates) {
        if (factor.isCheap(candidates)) {
            return solvers.direct("it is cheap");
        }
        isGeneral = Double.isFinite(factor.work()) && !candidates.specialised();
        candidates
                .inOrder()
                .forEach(candidate -> preconditioners.add(new PreconditionerForecast(candidate, costs.productWork())));
        session.notice("starting with " + current().candidate.provider().id() + ": " + candidates.reason());
        return current().solver(solvers);
    }

    private PreconditionerForecast current() {
        return preconditioners.get(place);
    }

    private double forecast() {
        return costs.growth() * inUse.krylovWork() + solver().preconditioner().updateWork();
    }

    private double weakerWork() {
        return place > 0 ? preconditioners.get(place - 1).leftAt : Double.POSITIVE_INFINITY;
    }

    private double strongerWork() {
        return place + 1 < preconditioners.size() ? preconditioners.get(place + 1).dueAt : Double.POSITIVE_INFINITY;
    }

    private double rivalWork() {
        return Math.min(strongerWork(), factor.work());
    }

    /** Takes the stronger preconditioner if it promises enough, or else the factorization if that is nearly due. */
    private boolean switchIfRivalIsCheaper(double forecast) {
        boolean isLast = place + 1 == preconditioners.size();
        boolean isFactorDue = (isLast || Double.isFinite(forecast)) && factor.isBelow(forecast);
        if (!isFactorDue && forecast <= strongerWork()) {
            return false;
        }
        if (!isLast && beatsFactorization(preconditioners.get(place + 1).candidate)) {
            takeStronger(forecast);
        } else if (factor.isKnown() && factor.work() < costs.overrun() * forecast) {
            takeFactor(reasonToLeave(forecast));
        } else {
            preconditioners.get(place + 1).dueAt *= costs.growth();
            return false;
        }
        return true;
    }

    private boolean beatsFactorization(Candidate candidate) {
        if (candidate.cheapestRival() > DEAR) {
            factor.analyseUpTo(candidate.cheapestRival() * costs.productWork());
        }
        return !factor.isKnown() || solvers.beatsFactorization(candidate, factor.work());
    }

    private void takeFactor(String reason) {
        preconditioners.clear();
        place = 0;
        use(solvers.direct(reason));
    }

    private void takeStronger(double forecast) {
        String reason = reasonToLeave(forecast);
        current().leftAt = forecast;
        place++;
        isOnTrial = true;
        hasFilledIn &= place + 1 < preconditioners.size();
        use(current().solver(solvers));
        solver().limitFirstSetUp(FIRST_SET_UP * forecast);
        session.notice("switching to " + solver().id() + ": " + reason);
    }

    /** The first iterate is judged without its set-up, which later ones may not need. */
    private void returnIfWeakerIsCheaper() {

        if (isOnTrial && inUse.krylovWork() > FIRST_SETBACK * weakerWork()) {
            takeWeaker(inUse.iterateWork(), reasonToLeave(forecast()));
        } else if (hasFilledIn && inUse.iterateWork() > SETBACK * weakerWork()) {
            takeWeaker(inUse.iterateWork() / 2, reasonToLeave(forecast()));
        }
        isOnTrial = false;
    }

    private void takeWeaker(double dueAgainAt, String reason) {
        current().dueAt = dueAgainAt;
        place--;
        isOnTrial = false;
        use(current().solver(solvers));
        session.notice("returning to " + solver().id() + ": " + reason);
    }

    private void use(KktSolver solver) {
        inUse = new SolverInUse(solver, inUse.totalWork(), session);
    }

    private void update() {
        try {
            inUse.update();
        } catch (ExcessiveFillException fill) {
            String reason = "leaving " + solver().id() + ", its factor fills in";
            current().forgetSolver();
            if (place == 0) {
                takeFactor(reason);
            } else {
                takeWeaker(FIRST_SET_UP * weakerWork(), reason);
                hasFilledIn = true;
            }
            inUse.update();
        }
    }

    private String reasonToLeave(double forecast) {
        String cost = String.format(
                Locale.US, "an iteration with it cost %.0f products", inUse.iterateWork() / costs.productWork());
        return "leaving " + solver().id() + ", " + (Double.isFinite(forecast) ? cost : "its solve failed");
    }
}
