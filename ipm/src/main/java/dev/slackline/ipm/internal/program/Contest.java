package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.firstorder.RestartedHalpern;
import dev.slackline.ipm.internal.newton.KktPolicy;
import dev.slackline.ipm.internal.newton.Outlook;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Carries the rule of {@link KktPolicy} over to the methods that need no Newton system. Between interior iterations a {@link Contender}
 * has its share of the work, and then goes on while its forecast is below that of the best linear solver.
 */
final class Contest {
    /** With fewer entries, no other method is worth starting. */
    private static final int FEWEST_ENTRIES = 100_000;
    // An interior run is forecast to take so many iterations in all, and always a few more. Beside its Newton solves
    // each costs so many products, and a share of the set-up and of the compiler's warming up.
    private static final int USUAL_ITERATIONS = 30;
    private static final int FEWEST_ITERATIONS_LEFT = 5;
    private static final double ITERATION_PRODUCTS = 30;
    private static final double FIXED_WORK = 1.3e8;

    /** Beside a run of factorizations that cost so many first-order steps each, a trial of those steps adds about a tenth. */
    private static final double DEAR_FACTOR = 300;

    private final Program program;
    private final ToDoubleFunction<Solution> check;
    private final double tolerance;
    private final Session session;
    private final List<Contender> contenders = new ArrayList<>();

    private final int firstIteration;
    private boolean isWon;

    /** The check is that on the original data, and returns the error. */
    Contest(Program program, ToDoubleFunction<Solution> check, double tolerance, Session session) {
        this.program = program;
        this.check = check;
        this.tolerance = tolerance;
        this.session = session;
        firstIteration = session.iterations();
        if (isOpen() && VertexRun.suits(program)) {
            contenders.add(new SimplexRun(program, session));
        }
    }

    /** Lets first-order steps join. They pay only where Newton steps are dear. */
    void admitFirstOrderSteps(Outlook atStart) {
        if (isOpen()
                && RestartedHalpern.suits(program)
                && (atStart.isGeneral() || atStart.iterate() >= DEAR_FACTOR * RestartedHalpern.stepWork(program))) {
            contenders.add(new FirstOrderRun(program, tolerance, session));
        }
    }

    /** Gives each its turn, and tells whether one has an answer. */
    boolean takeTurns(Outlook interior) {
        if (contenders.isEmpty()) {
            return false;
        }
        double iteration = interior.iterate() + FIXED_WORK + ITERATION_PRODUCTS * RestartedHalpern.stepWork(program);
        int left = USUAL_ITERATIONS - (session.iterations() - firstIteration);
        double ahead = iteration * Math.max(FEWEST_ITERATIONS_LEFT, left);
        // A contender may bring in another.
        for (int turn = 0; turn < contenders.size() && !isWon; turn++) {
            isWon = wins(contenders.get(turn), interior.spent() + ahead, ahead);
        }
        return isWon;
    }

    boolean isWon() {
        return isWon;
    }

    private boolean wins(Contender contender, double whole, double ahead) {
        Contender.Allowance allowance = contender.allowance();
        double least = Math.max(allowance.leastWork(), allowance.leastShare() * whole);
        double most = Math.min(allowance.largestShare() * whole, contender.work() + ahead);
        while (contender.work() < least || contender.work() + contender.workLeft() < most) {
            session.workers().checkStop();
            Solution point = contender.advance();
            if (point != null && passes(contender, point)) {
                session.notice("solved by " + contender.steps());
                return true;
            }
        }
        Contender heir = contender.pause();
        if (heir != null) {
            contenders.add(heir);
        }
        return false;
    }

    private boolean passes(Contender contender, Solution point) {
        double error = check.applyAsDouble(point);
        if (error <= tolerance) {
            return true;
        }
        contender.refuse(error / tolerance);
        return false;
    }

    /** Whoever chooses a linear solver or limits the iterations means interior ones, and expects to get them. */
    private boolean isOpen() {
        return session.leavesStepsOpen()
                && session.settings().maxIterations().isEmpty()
                && program.operator() instanceof CsrMatrix matrix
                && matrix.nonzeros() >= FEWEST_ENTRIES;
    }
}
