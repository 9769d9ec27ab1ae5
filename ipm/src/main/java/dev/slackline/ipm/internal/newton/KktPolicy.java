package dev.slackline.ipm.internal.newton;

import dev.slackline.direct.internal.lu.ExcessiveFillException;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.KktSolvers.Candidate;
import dev.slackline.ipm.internal.newton.KktSolvers.Candidates;
import dev.slackline.ipm.internal.newton.KktSolvers.Costs;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.basis.BasisPreconditioner;
import dev.slackline.preconditioners.internal.factor.HeavyColumns;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between Krylov and direct solves for every class of problems, from counted work and never from a clock.
 *
 * <p>It starts with the weakest preconditioner, and switches when the next iterate is forecast to cost more than it
 * would with the next one. Under {@code auto} the complete factorization competes too, at the work that its analysis
 * predicts. The analysis gives up when the factor is hopeless, and is tried again with a higher limit if the Krylov
 * solves get dear. A preconditioner that proves no better than the one before is left for that one again.
 */
public final class KktPolicy {
    /** A preconditioner is dear if it is worth trying only before a factorization of more than this many products. */
    private static final double DEAR = 3000;

    /** An analysis looks this far beyond the work of an iterate, so that it is taken up only a few times. */
    private static final double ANALYSIS_LEAD = 2;

    /** Work of about a millisecond. A factorization this cheap is never worth avoiding. */
    private static final double TRIFLING_WORK = 2e6;

    /** Where a preconditioner is specialised and a product costs more than this, the analysis is not worth its time. */
    private static final double SMALL_PRODUCT = 2e5;

    // With nothing to switch to, a solve may take this many steps for each unknown, and this many more.
    private static final double LAST_RESORT_STEPS = 20;
    private static final double LAST_RESORT_EXTRA_STEPS = 2000;

    /** A preconditioner is left at once if its first Krylov solves cost this multiple of those with the one before. */
    private static final double FIRST_SETBACK = 2;

    /**
     * Where even a basis fills in, a partial factor may gain nothing. So the preconditioner before it is tried again once
     * an iterate costs this multiple of its last, and stays while it costs half as much.
     */
    private static final double SETBACK = 16;

    /** The first basis may cost as much as this many iterates with the preconditioner before it. */
    private static final double FIRST_BASIS_ITERATES = 4;

    private final KktSolvers solvers;
    private final Costs costs;
    private final Session session;
    private final Deque<Candidate> untried = new ArrayDeque<>();
    private final double product;
    private final boolean mayFactor;
    private KktSolver solver;
    private PreconditionerProvider provider = Preconditioners.NONE;

    /** The preconditioners that were left for their cost, the latest first. */
    private final Deque<Stage> weaker = new ArrayDeque<>();

    /** One that was left for a weaker one. It keeps what it has learnt, in case its turn comes again. */
    private @Nullable KktSolver suspended;

    /** The predicted work of a factorization, or until an analysis has found one, the work at which to try again. */
    private double factorWork = Double.POSITIVE_INFINITY;

    private boolean analysed;
    private double analysedUpTo;
    private double candidateWork = Double.POSITIVE_INFINITY;
    private double totalWork;
    private double krylovWork;
    private double workAtLastStrengthening;
    private int iteratesSinceSwitch;
    private boolean basisFillsIn;
    private boolean updated;
    private boolean general;
    private boolean atFullStrength;

    private record Stage(PreconditionerProvider provider, KktSolver solver, double work) {}

    public KktPolicy(KktSolvers solvers, LinearSolver kind, @Nullable PreconditionerProvider chosen, Session session) {
        this.solvers = solvers;
        this.session = session;
        costs = solvers.costs();
        product = costs.productWork();
        mayFactor = kind == LinearSolver.AUTO && costs.canFactor();
        if (kind == LinearSolver.DENSE) {
            solver = solvers.dense();
        } else if (kind == LinearSolver.DIRECT) {
            analyse(Double.POSITIVE_INFINITY);
            solver = solvers.direct("as chosen");
        } else {
            solver = first(
                    chosen == null
                            ? solvers.candidates()
                            : new Candidates(List.of(new Candidate(chosen, 0)), "as chosen", true));
        }
    }

    KktSolver solver() {
        return solver;
    }

    /** Tells whether {@code auto} has found neither a cheap factorization nor a structure that it knows. */
    boolean isGeneral() {
        return general;
    }

    /** Follows the system to new values on the old patterns. The choice of solver and the analysis stay. */
    void reload() {
        forgetOthers();
        if (!solvers.reload(solver)) {
            solver = solver.direct() ? solvers.direct("the matrix has changed") : solvers.iterative(provider);
            updated = false;
        }
    }

    /** Brings the solver up to date with a new iterate. */
    void beginIterate() {
        if (updated) {
            solver.preconditioner().observe(krylovWork);
            iteratesSinceSwitch++;
            if (!switchIfRivalIsCheaper()) {
                returnIfSetBack();
            }
        }
        update();
        updated = true;
    }

    /** Returns how much more work the solver may do on this iterate before the choice is reconsidered. */
    double workLimit() {
        double untilStrengthening = atFullStrength
                ? Double.POSITIVE_INFINITY
                : solver.preconditioner().patience() - (krylovWork - workAtLastStrengthening);
        double lastResort = (LAST_RESORT_STEPS * costs.order() + LAST_RESORT_EXTRA_STEPS) * solver.stepWork();
        double untilSwitch = costs.overrun() * rivalWork() - iterateWork();
        return Math.min(Math.min(untilStrengthening, lastResort), untilSwitch);
    }

    /** Returns the work of all set-ups and solves so far. */
    double totalWork() {
        return totalWork;
    }

    void countWork(double work) {
        krylovWork += work;
        totalWork += work;
    }

    /** After a miss, finds something stronger for the same iterate, or allows more work. Returns false if it cannot. */
    boolean escalate(NewtonOutcome.Reason miss) {
        if (solver.direct()) {
            return strengthen();
        }
        boolean ranOut = miss == NewtonOutcome.Reason.WORK_LIMIT;
        double earlierFactorWork = factorWork;
        double earlierCandidateWork = candidateWork;
        if (switchIfRivalIsCheaper()) {
            update();
            return true;
        }
        boolean hadPatienceLimit = Double.isFinite(solver.preconditioner().patience());
        boolean rivalHasReceded = factorWork > earlierFactorWork || candidateWork > earlierCandidateWork;
        if ((ranOut && rivalHasReceded) || (!atFullStrength && strengthen())) {
            return true;
        }
        if (ranOut && !atFullStrength && hadPatienceLimit) {
            atFullStrength = true;
            return true;
        }
        if (!switchSolver("its solve failed", Double.POSITIVE_INFINITY)) {
            return false;
        }
        update();
        return true;
    }

    private KktSolver first(Candidates candidates) {
        if (mayFactor) {
            double cheap = costs.cheapFactor() * product;
            boolean cheapEvenIfDense = Math.pow(costs.order(), 3) / 3 / FactorPlan.FLOPS_PER_UNIT < cheap;
            if (candidates.specialised() && product > SMALL_PRODUCT && !cheapEvenIfDense) {
                double expected = candidates.inOrder().get(0).products();
                factorWork = expected > 0 ? expected * product : ANALYSIS_LEAD * cheap;
            } else if (product > SMALL_PRODUCT && solvers.guessFactorWork() > ANALYSIS_LEAD * cheap) {
                factorWork = ANALYSIS_LEAD * cheap;
            } else {
                analyse(cheap + TRIFLING_WORK);
            }
            if (analysed && factorWork <= cheap + TRIFLING_WORK) {
                return solvers.direct("it is cheap");
            }
        }
        general = mayFactor && !candidates.specialised();
        untried.addAll(candidates.inOrder());
        session.notice("starting with " + untried.getFirst().provider().id() + ": " + candidates.reason());
        return nextCandidate();
    }

    private KktSolver nextCandidate() {
        provider = untried.removeFirst().provider();
        candidateWork = untried.isEmpty()
                ? Double.POSITIVE_INFINITY
                : untried.getFirst().products() * product;
        KktSolver next = suspended == null ? solvers.iterative(provider) : suspended;
        suspended = null;
        return next;
    }

    private void forgetOthers() {
        weaker.clear();
        suspended = null;
    }

    private double iterateWork() {
        return krylovWork + solver.preconditioner().updateWork();
    }

    private String costOfIterate() {
        return String.format(Locale.US, "an iteration with it cost %.0f products", iterateWork() / product);
    }

    private void returnIfSetBack() {
        if (weaker.isEmpty() || solver.preconditioner() instanceof BasisPreconditioner) {
            return;
        }
        double weakerWork = weaker.getFirst().work;
        boolean gainsNothing = iteratesSinceSwitch == 1 && krylovWork > FIRST_SETBACK * weakerWork;
        if (gainsNothing || (basisFillsIn && iterateWork() > SETBACK * weakerWork)) {
            suspended = solver;
            returnToWeaker(gainsNothing ? iterateWork() : iterateWork() / 2, costOfIterate());
        }
    }

    /** The present preconditioner becomes the next candidate again, for when an iterate costs the given work. */
    private void returnToWeaker(double dueAt, String cause) {
        Stage stage = weaker.removeFirst();
        session.notice("returning to " + stage.solver.id() + ": leaving " + solver.id() + ", " + cause);
        untried.addFirst(new Candidate(provider, dueAt / product));
        candidateWork = dueAt;
        provider = stage.provider;
        solver = stage.solver;
    }

    private double rivalWork() {
        return Math.min(candidateWork, factorWork);
    }

    private boolean switchIfRivalIsCheaper() {
        double updateWork = solver.preconditioner().updateWork();
        double forecast = costs.growth() * krylovWork + updateWork;
        if (solver.direct() || forecast <= rivalWork()) {
            return false;
        }
        if (!analysed && forecast > factorWork) {
            analyse(ANALYSIS_LEAD * forecast);
        }
        if (forecast <= candidateWork && !(analysed && forecast > factorWork)) {
            return false;
        }
        return switchSolver(costOfIterate(), forecast);
    }

    /** Takes the next preconditioner if it promises enough, or else the factorization if that is nearly due. */
    private boolean switchSolver(String cause, double forecast) {
        String reason = "leaving " + solver.id() + ", " + cause;
        if (untried.isEmpty() && mayFactor && !analysed) {
            analyse(Double.POSITIVE_INFINITY);
        } else if (mayFactor
                && !analysed
                && !solvers.beatsFactorization(untried.getFirst(), analysedUpTo)
                && isDear(untried.getFirst())) {
            Candidate next = untried.getFirst();
            analyse(Math.max(ANALYSIS_LEAD * next.products(), next.cheapestRival()) * product);
        }
        if (!untried.isEmpty() && (!analysed || solvers.beatsFactorization(untried.getFirst(), factorWork))) {
            if (Double.isFinite(forecast)) {
                weaker.addFirst(new Stage(provider, solver, forecast));
            } else {
                weaker.clear();
            }
            solver = nextCandidate();
            iteratesSinceSwitch = 0;
            basisFillsIn &= !(solver.preconditioner() instanceof BasisPreconditioner);
            if (!weaker.isEmpty() && solver.preconditioner() instanceof BasisPreconditioner basis) {
                basis.limitFirstBasis(FIRST_BASIS_ITERATES * forecast);
            }
            session.notice("switching to " + solver.id() + ": " + reason);
        } else if (analysed && factorWork < costs.overrun() * forecast) {
            forgetOthers();
            solver = solvers.direct(reason);
        } else {
            candidateWork *= costs.growth();
            return false;
        }
        return true;
    }

    /** Beside an iterate with such a preconditioner, an analysis is cheap. */
    private static boolean isDear(Candidate candidate) {
        return candidate.cheapestRival() > DEAR;
    }

    private void analyse(double workLimit) {
        analysedUpTo = workLimit;
        long start = session.trace().now();
        OptionalDouble work = solvers.analyse(workLimit);
        session.trace().setUpSince(start);
        analysed = work.isPresent();
        factorWork = work.orElse(workLimit);
    }

    private void update() {
        solver.krylov().matrixChanged();
        atFullStrength = false;
        krylovWork = 0;
        workAtLastStrengthening = 0;
        long start = session.trace().now();
        try {
            solver.preconditioner().update();
        } catch (ExcessiveFillException fill) {
            basisFillsIn = true;
            returnToWeaker(FIRST_BASIS_ITERATES * weaker.getFirst().work, "its factor fills in");
            solver.preconditioner().update();
        }
        session.trace().setUpSince(start);
        countSetUp();
    }

    private boolean strengthen() {
        long start = session.trace().now();
        boolean stronger = solver.preconditioner().strengthen();
        session.trace().setUpSince(start);
        if (stronger) {
            workAtLastStrengthening = krylovWork;
            countSetUp();
        }
        return stronger;
    }

    private void countSetUp() {
        totalWork += solver.preconditioner().updateWork();
        session.trace().countWork(solver.preconditioner().updateWork(), 0);
        if (solver.direct() || (solver.preconditioner() instanceof HeavyColumns heavy && heavy.fillsCompleteFactor())) {
            session.countFactorization();
        }
        if (!solver.direct()) {
            session.countPreconditioner(solver.id());
        }
        session.countFactorNonzeros(solver.preconditioner().nonzeros());
    }
}
