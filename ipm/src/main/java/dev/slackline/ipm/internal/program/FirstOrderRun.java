package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.firstorder.RestartedHalpern;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.DoubleList;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * First-order steps that take turns with the iterations of an interior run. They often gain nothing for hundreds of steps
 * and then all at once, so they get a steady share of the work that the run is forecast to need. They get more while
 * their own rate promises an answer sooner. Their points pass the same check on the original data as any other.
 */
final class FirstOrderRun {
    private static final double SHARE = 0.05;

    /** The primal weight takes some restarts to settle, so the rate of fewer steps tells little. */
    private static final int FEWEST_STEPS = 900;

    // An interior run is forecast to take so many iterations in all, and always a few more. Without a cheap
    // factorization, each costs on average as much as so many first-order steps.
    private static final int USUAL_ITERATIONS = 30;
    private static final int FEWEST_ITERATIONS_LEFT = 5;
    private static final double CHEAPEST_ITERATION = 150;

    /** Progress nearly always slows, so the steps that the last rate foretells count this many times. */
    private static final double SLOWDOWN = 2;

    /** With fewer entries the steps are not worth starting. */
    private static final int FEWEST_ENTRIES = 100_000;

    private final RestartedHalpern method;
    private final ToDoubleFunction<Solution> check;
    private final Session session;
    private final double tolerance;
    private final double stepWork;

    /** The least estimated error after each batch of steps. */
    private final DoubleList errors = new DoubleList();

    private double error = Double.POSITIVE_INFINITY;
    private double target;
    private double lastNewtonWork;
    private int reportedSteps;

    /** The check is that on the original data, and returns the error. */
    FirstOrderRun(Program program, ToDoubleFunction<Solution> check, double tolerance, Session session) {
        this.check = check;
        this.tolerance = tolerance;
        this.session = session;
        method = new RestartedHalpern(program, session.workers());
        stepWork = RestartedHalpern.stepWork(program);
        target = tolerance;
    }

    /** Whoever limits the iterations means interior ones, and expects to get them. */
    static boolean suits(Program program, Settings settings) {
        return SparseNewtonSolver.leavesFormulationOpen(settings)
                && settings.maxIterations().isEmpty()
                && RestartedHalpern.suits(program)
                && program.matrix().nonzeros() >= FEWEST_ENTRIES;
    }

    /** Takes the steps that are due after so many interior iterations with so much work, or until a point passes. */
    void takeTurn(int iterations, double newtonWork) {
        double iteration = Math.max(CHEAPEST_ITERATION, (newtonWork - lastNewtonWork) / stepWork);
        double ahead = iteration * Math.max(FEWEST_ITERATIONS_LEFT, USUAL_ITERATIONS - iterations);
        double due = Math.max(FEWEST_STEPS, SHARE * (newtonWork / stepWork + ahead));
        lastNewtonWork = newtonWork;
        int before = method.steps();
        while (method.steps() < due || SLOWDOWN * stepsLeft() < ahead - (method.steps() - before)) {
            session.workers().checkStop();
            if (advance()) {
                session.notice("solved by " + method.steps() + " first-order steps");
                return;
            }
        }
        if (method.steps() > 2 * reportedSteps) {
            reportedSteps = method.steps();
            session.notice(String.format(Locale.ROOT, "%d first-order steps have reached %.0e", method.steps(), error));
        }
    }

    private boolean advance() {
        error = method.advance();
        if (error <= target) {
            double checked = check.applyAsDouble(method.solution());
            if (checked <= tolerance) {
                return true;
            }
            target = error * tolerance / checked / 2;
        }
        double least = errors.size() == 0 ? Double.POSITIVE_INFINITY : errors.get(errors.size() - 1);
        errors.add(error < least ? error : least);
        return false;
    }

    /** Returns the steps to the target at the rate of the last half of the steps, which spans several restarts. */
    private double stepsLeft() {
        double least = errors.get(errors.size() - 1);
        double gainPerStep = Math.log(errors.get(errors.size() / 2) / least) / (method.steps() / 2.0);
        return gainPerStep > 0 ? Math.log(least / target) / gainPerStep : Double.POSITIVE_INFINITY;
    }
}
