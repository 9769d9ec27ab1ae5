package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.HorizontalForm;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.kkt.SystemKind;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.methods.PaperMethod;
import dev.slackline.problems.HorizontalConversion;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A paper's method on a problem just as it is given, one iteration at a time: no presolve, scaling or check of its
 * class, and the caller's own stopping rule. It is how the papers' figures are reproduced.
 */
public final class Experiment {
    // Beyond what any of the papers' experiments asks, so that their own stopping rules decide.
    private static final double TOLERANCE = 1e-10;
    private static final int MOST_ITERATIONS = 100_000;

    public final HorizontalPoint at;
    final PaperStepper stepper;
    final Progress progress;
    final Session session;
    private int iterations;

    /** Starts exactly at a point, or with none, where the method itself would. */
    public Experiment(PaperMethod method, Problem problem, @Nullable Solution start) {
        session = new Session(Settings.builder()
                .method(method)
                .linearSolver(LinearSolver.DIRECT)
                .threads(1)
                .build());
        session.begin();
        HorizontalForm horizontal =
                new HorizontalForm(HorizontalConversion.of(problem).horizontal(), session.workers());
        BoundedForm form = horizontal.form;
        Iterate iterate = new Iterate(form);
        progress = new Progress(iterate);
        progress.aimFor(TOLERANCE, TOLERANCE);
        stepper = new PaperStepper(
                iterate, SparseNewtonSolver.of(form, SystemKind.INDEFINITE, session), progress, session);
        at = stepper.at;
        if (start == null) {
            stepper.start();
        } else {
            stepper.startExactlyAt(horizontal.load(start, iterate));
        }
    }

    /** Takes one iteration, or returns false if the method has broken down. */
    public boolean step() {
        boolean taken = iterations < MOST_ITERATIONS && stepper.step();
        iterations += taken ? 1 : 0;
        return taken;
    }

    /** Iterates until a condition holds, and returns the number of iterations in all; or -1 after a breakdown. */
    public int iterationsUntil(Predicate<Experiment> done) {
        return iterationsUntil(done, MOST_ITERATIONS);
    }

    /** Does the same, but also gives up after so many iterations. */
    public int iterationsUntil(Predicate<Experiment> done, int limit) {
        while (!done.test(this)) {
            if (iterations >= limit || !step()) {
                return -1;
            }
        }
        return iterations;
    }

    /** Returns the gap, or for a method with a merit function, its norm. */
    public double distance() {
        return stepper.algorithm.distance();
    }
}
