package dev.slackline.ipm.internal.contact;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;

/**
 * Solves a contact problem by the cheapest method that reaches the tolerance: projected sweeps, then semismooth steps,
 * then interior steps. Each starts from the best point so far.
 *
 * <p>Sweeps run in rounds, each as long as all before it. A dearer method gets its turn when the sweeps have cost a share
 * of what it is expected to, and their rate says that they would cost more than all of it. If it fails, the sweeps go
 * on, and it gets no more work than they do. Work is counted, never timed.
 */
public final class Cascade {
    private static final int FIRST_SWEEPS = 16;
    private static final int MOST_SWEEPS = 1 << 17;

    // The Newton steps that a method is expected to take.
    private static final double SEMISMOOTH_STEPS = 6;
    private static final double CONVEX_STEPS = 16;
    private static final double COULOMB_STEPS = 80;

    /** The share of those that the sweeps must have cost. Their rate is a poor guide, as they often end abruptly. */
    private static final double FIRST_SHARE = 0.5;

    /** A Newton step costs at least this many sweeps, so no cheaper one is looked for. */
    private static final double LEAST_NEWTON_SWEEPS = 8;

    /** Under Coulomb's law an interior run may come back after a stall, so it starts again only after this many. */
    private static final int STALLS_BEFORE_RESTART = 3;

    private static final int CONVEX_STARTS = 2;
    private static final int COULOMB_STARTS = 6;

    private final ContactRows rows;
    private final Delassus matrix;
    private final Session session;
    private final ContactRun run;
    private final Termination<double[]> termination;
    private final Relaxation relaxation;
    private final ProjectedSweeps sweeps;
    private final ProjectedSweeps smoother;
    private final SemismoothSteps semismooth;
    private final InteriorSteps interior;
    private double newtonWork;
    private double semismoothError;
    private double interiorWork;
    private int starts;
    private int stalls;

    public Cascade(ImpulseVerifier verifier, Session session) {
        this.session = session;
        run = new ContactRun(verifier, session);
        rows = run.rows;
        matrix = run.matrix;
        termination = run.termination;
        relaxation = new Relaxation(rows);
        sweeps = new ProjectedSweeps(run, relaxation);
        smoother = new ProjectedSweeps(run, relaxation);
        semismooth = new SemismoothSteps(run, smoother);
        interior = new InteriorSteps(run, smoother);
    }

    /** Takes the first impulses, and a budget of work in sweeps. Returns whether they need no work. */
    public boolean begin(double[] impulses, double tolerance, double budget) {
        termination.reset(tolerance);
        run.spent = 0;
        run.budget = budget * matrix.sweepWork();
        run.verifier.startFrom(impulses);
        termination.offer(run.verifier.origin());
        sweeps.resize();
        smoother.resize();
        semismooth.resize();
        interior.resize();
        newtonWork = Double.POSITIVE_INFINITY;
        semismoothError = Double.POSITIVE_INFINITY;
        interiorWork = 0;
        starts = 0;
        stalls = STALLS_BEFORE_RESTART;
        return run.isSolved();
    }

    /** Solves from a start that the user has given, or else from 0, and returns how that ended. */
    public Status solve(boolean warm) {
        session.workers().checkStop();
        relaxation.load();
        return session.leavesStepsOpen() && matrix.canSweep() ? solveByAllMethods() : solveByInteriorSteps(warm);
    }

    private Status solveByAllMethods() {
        sweeps.startAt(termination.best());
        for (int done = 0, round = FIRST_SWEEPS; done < MOST_SWEEPS && maySweep(); done += round, round = done) {
            double before = termination.bestError();
            if (!Double.isFinite(sweeps.run(round)) || run.isSolved()) {
                break;
            }
            double swept = (done + round) * matrix.sweepWork();
            double roundsLeft = Math.log(termination.bestError() / termination.tolerance())
                    / Math.log(before / termination.bestError());
            double reached = termination.bestError();
            takeNewtonSteps(Math.min(roundsLeft * round * matrix.sweepWork(), swept / FIRST_SHARE), swept);
            if (termination.bestError() < reached / 2) {
                sweeps.startAt(termination.best());
            }
        }
        return ending();
    }

    /** Runs the interior method, with the others only to finish. */
    private Status solveByInteriorSteps(boolean warm) {
        newtonWork = matrix.newtonWork(Double.POSITIVE_INFINITY);
        starts = warm ? 0 : 1;
        while (mayTakeInteriorSteps()) {
            takeInteriorSteps();
        }
        return ending();
    }

    /** Returns the keeper of the best point, which is feasible. */
    public Termination<double[]> termination() {
        return termination;
    }

    /** Returns the work so far, in sweeps. */
    public double work() {
        return run.spent / matrix.sweepWork();
    }

    /** Runs the methods that are expected to cost no more than some work. */
    private void takeNewtonSteps(double worth, double swept) {
        double stepLimit = Math.min(worth, run.workLeft()) / SEMISMOOTH_STEPS;
        if (Double.isInfinite(newtonWork) && stepLimit >= LEAST_NEWTON_SWEEPS * matrix.sweepWork()) {
            newtonWork = matrix.newtonWork(stepLimit);
        }
        if (newtonWork <= stepLimit) {
            takeSemismoothSteps();
        }
        double expected = newtonWork * (rows.isConvex() ? CONVEX_STEPS : COULOMB_STEPS);
        while (expected <= Math.min(worth, run.workLeft()) && interiorWork < swept && mayTakeInteriorSteps()) {
            takeInteriorSteps();
        }
    }

    /** They are tried again only from a point that is better. */
    private void takeSemismoothSteps() {
        if (mayTakeNewtonStep() && termination.bestError() < semismoothError) {
            session.notice("taking semismooth steps");
            semismooth.run(newtonWork);
            semismoothError = termination.bestError();
        }
    }

    /** The starts are near the best point and far from it in turn. */
    private void takeInteriorSteps() {
        double spent = run.spent;
        int iterations = session.iterations();
        if (stalls >= STALLS_BEFORE_RESTART) {
            session.notice("taking interior steps");
            interior.start(starts++ % 2 == 0);
            stalls = 0;
        }
        double mu = interior.mu();
        interior.run(newtonWork);
        boolean isStuck = rows.isConvex() || session.iterations() == iterations;
        stalls = isStuck ? STALLS_BEFORE_RESTART : interior.mu() < mu / 2 ? 0 : stalls + 1;
        takeSemismoothSteps();
        interiorWork += run.spent - spent;
    }

    /** Sweeps are no iterations, so only a limit that the user has set ends them too. */
    private boolean maySweep() {
        return !run.isSolved()
                && (session.hasIterationsLeft()
                        || session.settings().maxIterations().isEmpty());
    }

    private boolean mayTakeNewtonStep() {
        return !run.isSolved() && session.hasIterationsLeft() && newtonWork + 2 * matrix.sweepWork() <= run.workLeft();
    }

    private boolean mayTakeInteriorSteps() {
        int mostStarts = rows.isConvex() ? CONVEX_STARTS : COULOMB_STARTS;
        return mayTakeNewtonStep() && (stalls < STALLS_BEFORE_RESTART || starts < mostStarts);
    }

    private Status ending() {
        if (run.isSolved()) {
            return Status.OPTIMAL;
        }
        boolean metLimit = !session.hasIterationsLeft() || run.workLeft() < 2 * matrix.sweepWork();
        return metLimit ? Status.ITERATION_LIMIT : Status.STALLED;
    }
}
