package dev.slackline.ipm.internal.contact;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Growth;

/**
 * Projected Gauss-Seidel with Nesterov's momentum: before each sweep the point goes on along its last movement. The
 * momentum starts again from 0 when the sweeps' own corrections grow (O'Donoghue and Candes, "Adaptive restart for
 * accelerated gradient schemes").
 */
final class ProjectedSweeps {
    /** After k sweeps the momentum is k / (k + this). */
    private static final double MOMENTUM_DELAY = 3;

    /** It is dropped at this multiple of the least movement since it began. Friction makes it unstable sooner or later. */
    private static final double RESTART_GROWTH = 1.3;

    /** The changes within a sweep estimate the error, and tend to overstate it. This holds until a check corrects it. */
    private static final double FIRST_ERROR_PER_CHANGE = 0.3;

    /** A check costs about a sweep, so after a miss the next one waits for this much more progress than seems needed. */
    private static final double CHECK_MARGIN = 1.1;

    private static final int SWEEPS_PER_STOP_CHECK = 16;

    private final ContactRows rows;
    private final Delassus matrix;
    private final ContactRun run;
    private final Relaxation relaxation;
    private final Workers workers;
    private double[] point = {};
    private double[] previous = {};
    private double leastMovement;
    private int sweepsSinceRestart;
    private double errorPerChange;

    ProjectedSweeps(ContactRun run, Relaxation relaxation) {
        this.run = run;
        this.relaxation = relaxation;
        rows = run.rows;
        matrix = run.matrix;
        workers = run.session.workers();
    }

    void resize() {
        point = Growth.atLeast(point, matrix.pointLength());
        previous = Growth.atLeast(previous, matrix.pointLength());
    }

    /** Copies a point that has been measured, and forgets the momentum. */
    void startAt(double[] start) {
        System.arraycopy(start, 0, point, 0, matrix.pointLength());
        System.arraycopy(start, 0, previous, 0, matrix.pointLength());
        sweepsSinceRestart = 0;
        errorPerChange = FIRST_ERROR_PER_CHANGE;
    }

    /** Returns the point that the sweeps have reached, which is feasible. */
    double[] point() {
        return point;
    }

    /** Goes on for up to so many sweeps, within the budget. Returns the last point's error, or infinity after none. */
    double run(int sweeps) {
        double error = Double.POSITIVE_INFINITY;
        double work = matrix.sweepWork();
        for (int sweep = 1; sweep <= sweeps && run.workLeft() >= 2 * work && !run.isSolved(); sweep++) {
            if (sweep % SWEEPS_PER_STOP_CHECK == 0 && workers.stopRequested()) {
                run.offer(point);
                workers.checkStop();
            }
            double change = sweepOnce();
            run.spent += work;
            // One sweep's work is kept back for the last check.
            boolean isLast = sweep == sweeps || run.workLeft() < 3 * work;
            if (isLast || !(change * errorPerChange > run.termination.tolerance())) {
                error = run.offer(point);
                if (!(change > 0)) {
                    break;
                }
                errorPerChange = CHECK_MARGIN * error / change;
            }
        }
        return error;
    }

    /** Returns the largest change, relative to the load. */
    private double sweepOnce() {
        double momentum = sweepsSinceRestart / (sweepsSinceRestart + MOMENTUM_DELAY);
        for (int i = 0, end = matrix.pointLength(); i < end; i++) {
            double present = point[i];
            point[i] = present + momentum * (present - previous[i]);
            previous[i] = present;
        }
        relaxation.beginSweep();
        matrix.sweep(point, relaxation);
        leastMovement = sweepsSinceRestart == 0 ? relaxation.movement : Math.min(leastMovement, relaxation.movement);
        sweepsSinceRestart = relaxation.movement > RESTART_GROWTH * leastMovement ? 0 : sweepsSinceRestart + 1;
        return Math.sqrt(relaxation.largestChange) / rows.load;
    }
}
