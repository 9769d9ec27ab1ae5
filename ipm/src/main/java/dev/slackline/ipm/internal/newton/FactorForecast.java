package dev.slackline.ipm.internal.newton;

import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.ipm.internal.SolveTrace;
import dev.slackline.ipm.internal.newton.KktSolvers.Candidates;
import dev.slackline.ipm.internal.newton.KktSolvers.Costs;
import java.util.OptionalDouble;

/** What is known of the work of a complete factorization. The analysis goes only as far as the questions do. */
final class FactorForecast {
    /** An analysis looks this far beyond what was asked, so that it is taken up only a few times. */
    private static final double LEAD = 2;

    /** Work of about a millisecond. A factorization this cheap is never worth avoiding. */
    private static final double TRIFLING_WORK = 2e6;

    /** Where a product costs less than this, so does an analysis. */
    private static final double SMALL_PRODUCT = 2e5;

    /** A factor that has lost its accuracy counts as so many times dearer. */
    private static final double DISTRUST = 100;

    private final KktSolvers solvers;
    private final SolveTrace trace;
    private final boolean isAllowed;
    private double work;
    private boolean isKnown;
    private boolean isDistrusted;
    private double lostWork;
    private boolean isUnderWay;

    FactorForecast(KktSolvers solvers, boolean isAllowed, SolveTrace trace) {
        this.solvers = solvers;
        this.trace = trace;
        this.isAllowed = isAllowed;
        work = isAllowed ? 0 : Double.POSITIVE_INFINITY;
    }

    /** Returns the work if it is known, and otherwise the work at which to ask again. */
    double work() {
        return work;
    }

    boolean isKnown() {
        return isKnown;
    }

    /** Tells whether it is cheap enough to be used from the start. Where the structure says no, nothing is analysed. */
    boolean isCheap(Candidates candidates) {
        if (Double.isInfinite(work)) {
            return false;
        }
        Costs costs = solvers.costs();
        double cheap = costs.cheapFactor() * costs.productWork();
        boolean isLarge = costs.productWork() > SMALL_PRODUCT;
        boolean isCheapEvenIfDense = Math.pow(costs.order(), 3) / 3 / FactorPlan.FLOPS_PER_UNIT < cheap;
        if (isLarge && candidates.specialised() && !isCheapEvenIfDense) {
            double expected = candidates.inOrder().get(0).products();
            work = expected > 0 ? expected * costs.productWork() : LEAD * cheap;
        } else if (isLarge && solvers.guessFactorWork() > LEAD * cheap) {
            work = LEAD * cheap;
        } else {
            analyse(cheap + TRIFLING_WORK);
        }
        return isKnown && work <= cheap + TRIFLING_WORK;
    }

    /** Tells whether a factor in use may give way. Where it was asked for, or is trifling, it may not; and only once. */
    boolean mayBeLeft() {
        return isAllowed && !isDistrusted && solvers.costs().productWork() > SMALL_PRODUCT;
    }

    /** Counts a solve that a factor has missed, and returns the work of all such factors. */
    double countMiss() {
        lostWork += work;
        return lostWork;
    }

    void distrust() {
        work *= DISTRUST;
        isDistrusted = true;
    }

    /** Forgets the misses, and tells whether they had led to distrust. */
    boolean trustAgain() {
        boolean wasDistrusted = isDistrusted;
        work = wasDistrusted ? work / DISTRUST : work;
        isDistrusted = false;
        lostWork = 0;
        return wasDistrusted;
    }

    /** Tells whether it costs less than some work. */
    boolean isBelow(double rivalWork) {
        if (work < rivalWork) {
            analyseUpTo(LEAD * rivalWork);
        }
        return isKnown && work < rivalWork;
    }

    /** Has the question of {@link #isBelow} answered beside the next iterate, if it is open. Until then the answer is no. */
    void askBeside(double rivalWork) {
        boolean isOpen = !isKnown && work < rivalWork && solvers.costs().productWork() > SMALL_PRODUCT;
        if (isOpen && solvers.analyseBeside(LEAD * rivalWork)) {
            work = LEAD * rivalWork;
            isUnderWay = true;
        }
    }

    /** Waits for that answer. It comes at the same point of the run on any number of threads. */
    void awaitAnswer() {
        if (isUnderWay) {
            analyse(work);
        }
    }

    void analyseUpTo(double workLimit) {
        if (!isKnown && work < workLimit) {
            analyse(workLimit);
        }
    }

    void analyse(double workLimit) {
        isUnderWay = false;
        long start = trace.now();
        OptionalDouble found = solvers.analyse(workLimit);
        trace.setUpSince(start);
        isKnown = found.isPresent();
        work = found.orElse(workLimit);
    }
}
