package dev.slackline.ipm.internal.stepping;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Growth;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Solves a step island by island. Each thread gets a share that depends on the data alone, so its workspace settles. */
public final class StepSolver {
    /** Fewer constraints than this are solved before another thread has woken. */
    private static final int LEAST_SHARED = 200;

    private final StepData step;
    private final Workers workers;
    private final double tolerance;
    private final CarriedImpulses carried = new CarriedImpulses();
    private final Islands islands = new Islands();
    private final IslandSolver[] solvers;
    private final long[] loads;
    private final IntConsumer solveShare = this::solveShare;

    /** The solver of each island. */
    private int[] shares = {};

    private double budget;
    private double error;
    private double work;
    private int skipped;

    public StepSolver(StepData step, FrictionLaw law, double tolerance, Workers workers) {
        this.step = step;
        this.tolerance = tolerance;
        this.workers = workers;
        solvers = new IslandSolver[workers.threads()];
        Arrays.setAll(solvers, k -> new IslandSolver(step, islands, law));
        loads = new long[solvers.length];
    }

    /** Solves the step as it stands. If its data are refused, nothing that the host has written is changed. */
    public Status solve(double sweeps) {
        step.findOffsets();
        carried.recall(step);
        islands.find(step);
        budget = sweeps;
        int used = shareOut();
        if (used == 1) {
            solveShare(0);
        } else {
            workers.runTasks(used, solveShare);
        }
        carried.remember(step);
        error = 0;
        work = 0;
        skipped = 0;
        Status stop = null;
        for (int k = 0; k < used; k++) {
            error = Math.max(error, solvers[k].error);
            work = Math.max(work, solvers[k].work);
            skipped += solvers[k].skipped;
            stop = stop == null ? solvers[k].stop : stop;
        }
        if (error <= tolerance) {
            return Status.OPTIMAL;
        }
        return stop != null ? stop : Termination.afterStall(error, tolerance);
    }

    public void forget() {
        carried.forget();
    }

    public double error() {
        return error;
    }

    public double work() {
        return work;
    }

    public int islands() {
        return islands.count;
    }

    public int skipped() {
        return skipped;
    }

    /** Gives the largest island to the first solver, and each other one to the least loaded. Returns how many have any. */
    private int shareOut() {
        shares = Growth.atLeast(shares, islands.count);
        Arrays.fill(shares, 0, islands.count, 0);
        int largest = 0;
        for (int island = 1; island < islands.count; island++) {
            largest = size(island) > size(largest) ? island : largest;
        }
        if (islands.count < 2 || step.constraints - size(largest) < LEAST_SHARED) {
            return 1;
        }
        int used = Math.min(solvers.length, islands.count);
        Arrays.fill(loads, 0);
        loads[0] = size(largest);
        for (int island = 0; island < islands.count; island++) {
            if (island != largest) {
                for (int k = 1; k < used; k++) {
                    shares[island] = loads[k] < loads[shares[island]] ? k : shares[island];
                }
                loads[shares[island]] += size(island);
            }
        }
        return used;
    }

    private int size(int island) {
        return islands.end(island) - islands.start(island);
    }

    private void solveShare(int share) {
        solvers[share].reset();
        for (int island = 0; island < islands.count; island++) {
            if (shares[island] == share) {
                solvers[share].solve(island, tolerance, budget);
            }
        }
    }
}
