package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.firstorder.RestartedHalpern;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Gives other methods turns between the iterations of an interior run, by counted work. A {@link Contender} goes on until
 * it has had its share, and then while it forecasts an answer sooner than the interior run.
 */
final class Contest {
    /** With fewer entries, no other method is worth starting. */
    private static final int FEWEST_ENTRIES = 100_000;
    // An interior run is forecast to take so many iterations in all, and always a few more. Beside its factorization
    // each costs so many products, and a share of the set-up and of the compiler's warming up.
    private static final int USUAL_ITERATIONS = 30;
    private static final int FEWEST_ITERATIONS_LEFT = 5;
    private static final double ITERATION_PRODUCTS = 30;
    private static final double FIXED_WORK = 1.3e8;

    private final Program program;
    private final ToDoubleFunction<Solution> check;
    private final double tolerance;
    private final Session session;
    private final List<Contender> contenders = new ArrayList<>();

    private double lastInteriorWork;
    private double lastIteration;
    private boolean isWon;

    /** The check is that on the original data, and returns the error. */
    Contest(Program program, ToDoubleFunction<Solution> check, double tolerance, Session session) {
        this.program = program;
        this.check = check;
        this.tolerance = tolerance;
        this.session = session;
        if (isOpen() && VertexRun.suits(program)) {
            contenders.add(new SimplexRun(program, session));
        }
    }

    /** Lets first-order steps join. They pay only where Newton steps are dear. */
    void admitFirstOrderSteps() {
        if (isOpen() && RestartedHalpern.suits(program)) {
            contenders.add(new FirstOrderRun(program, tolerance, session));
        }
    }

    /** Gives each its turn, after so many interior iterations with so much work. Tells whether one has an answer. */
    boolean takeTurns(int iterations, double interiorWork, double factorWork) {
        if (contenders.isEmpty()) {
            return false;
        }
        double usual = factorWork + FIXED_WORK + ITERATION_PRODUCTS * RestartedHalpern.stepWork(program);
        double latest = interiorWork - lastInteriorWork;
        // One dear iteration may hold a set-up that serves all the others.
        double iteration = Math.max(usual, Math.min(latest, lastIteration));
        lastIteration = latest;
        double ahead = iteration * Math.max(FEWEST_ITERATIONS_LEFT, USUAL_ITERATIONS - iterations);
        lastInteriorWork = interiorWork;
        // A contender may bring in another.
        for (int turn = 0; turn < contenders.size() && !isWon; turn++) {
            isWon = wins(contenders.get(turn), interiorWork + ahead, ahead);
        }
        return isWon;
    }

    boolean isWon() {
        return isWon;
    }

    private boolean wins(Contender contender, double whole, double ahead) {
        double least = contender.leastWork(whole);
        double most = Math.min(contender.mostWork(whole), contender.work() + ahead);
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
