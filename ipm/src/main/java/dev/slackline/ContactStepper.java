package dev.slackline;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Listener;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.stepping.StepData;
import dev.slackline.ipm.internal.stepping.StepSolver;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.check.ContactErrors;
import dev.slackline.sparse.Workers;

/**
 * Resolves the contacts of a simulation, one time step after another. docs/simulation.md has a whole loop.
 *
 * <p>For each step, call {@link #begin}, write the bodies' inverse masses and free velocities, add the constraints and
 * write their rows, and call {@link #solve}. A row's velocity is u = Jv + bias, and the impulses r change v by W J' r.
 * A constraint that had the same key in the last step starts from the impulse that it had then.
 *
 * <p>The arrays belong to the stepper and may be longer than their contents. They are replaced when they have to grow,
 * so fetch those of the bodies after {@code begin}, and those of the rows after each addition. Once all have grown, a
 * step allocates nothing. A stepper is for one thread at a time; close it to release its own.
 */
public final class ContactStepper implements AutoCloseable {
    /** The body to name for the ground, a wall or anything else that is at rest for good. */
    public static final int WORLD = -1;

    private static final double DEFAULT_TOLERANCE = 1e-6;

    private final StepData step;
    private final Workers workers;
    private final StepSolver solver;
    private boolean begun;
    private boolean closed;

    /**
     * Makes a stepper for bodies with three velocities in the plane, or six in space.
     *
     * @param dimension 2 or 3
     * @param settings for their tolerance, threads and executor
     * @throws IllegalArgumentException if the settings ask for anything else
     */
    public ContactStepper(int dimension, FrictionLaw law, Settings settings) {
        ContactErrors.requireDimension(dimension);
        requireFollowed(settings);
        step = new StepData(dimension);
        workers = Session.workersFor(settings);
        solver = new StepSolver(step, requireNonNull(law), settings.tolerance().orElse(DEFAULT_TOLERANCE), workers);
    }

    /** Starts a step with no constraints. The bodies' arrays keep what they held. */
    public void begin(int bodies) {
        if (closed) {
            throw new IllegalStateException("this stepper is closed");
        }
        step.begin(bodies);
        begun = true;
    }

    /** Returns the diagonal of W, body by body. A body whose elements are all 0 keeps its velocity. */
    public double[] inverseMasses() {
        return step.inverseMasses;
    }

    /** Returns the velocities, body by body: before a solve those that the other forces give, and after it the new ones. */
    public double[] velocities() {
        return step.velocities;
    }

    /** Adds a contact, and returns its normal row. Its one or two tangents are the rows after that. */
    public int addContact(long key, int body, int other, double mu) {
        requireBegun();
        if (!(mu >= 0) || Double.isInfinite(mu)) {
            throw StepData.refusal(key, "has the friction " + mu + ", which must be finite and not negative");
        }
        return step.add(key, body, other, mu, 0, Double.POSITIVE_INFINITY);
    }

    /** Adds one row whose impulse lies between two bounds, and returns it. A joint's rows have infinite bounds. */
    public int addRow(long key, int body, int other, double lower, double upper) {
        requireBegun();
        if (!(lower <= upper) || lower >= Bounds.INFINITE || upper <= -Bounds.INFINITE) {
            throw StepData.refusal(key, "has no room between its bounds " + lower + " and " + upper);
        }
        double low = lower <= -Bounds.INFINITE ? Double.NEGATIVE_INFINITY : lower;
        double high = upper >= Bounds.INFINITE ? Double.POSITIVE_INFINITY : upper;
        return step.add(key, body, other, StepData.BOXED, low, high);
    }

    /** Returns J, row by row: an element for each velocity of the first body, and then of the other. New rows are 0. */
    public double[] jacobian() {
        return step.jacobian;
    }

    /** Returns each row's bias, such as a contact's gap over the time step. That of a new row is 0. */
    public double[] bias() {
        return step.bias;
    }

    /** Solves the step with no budget. */
    public Status solve() {
        return solve(Double.POSITIVE_INFINITY);
    }

    /**
     * Solves the step. Whatever the status, the impulses are the best that were found and lie in their cones and
     * bounds, and the velocities are those that they cause.
     *
     * @param budget the work to spend, in sweeps over all constraints; if it runs out, the status is {@code ITERATION_LIMIT}
     * @throws IllegalArgumentException naming the body or the key, if a number is not finite or a key is repeated
     */
    public Status solve(double budget) {
        requireBegun();
        if (!(budget >= 0)) {
            throw new IllegalArgumentException("the budget must not be negative, but is " + budget);
        }
        Status status = solver.solve(budget);
        begun = false;
        return status;
    }

    /** Returns the impulse of each row, after a solve. */
    public double[] impulses() {
        return step.impulses;
    }

    /** Returns the error of the last step, measured as for a {@link dev.slackline.problems.ContactProblem}. */
    public double error() {
        return solver.error();
    }

    /** Returns the work of the last step on its hardest island, in sweeps over that island. */
    public double work() {
        return solver.work();
    }

    /** Returns how many groups of constraints in the last step shared no moving body. */
    public int islands() {
        return solver.islands();
    }

    /** Returns how many of those the impulses from the step before had solved already. */
    public int skippedIslands() {
        return solver.skipped();
    }

    /** Forgets the impulses, so that the next step starts cold. */
    public void forgetImpulses() {
        solver.forget();
    }

    @Override
    public void close() {
        closed = true;
        begun = false;
        workers.close();
    }

    private void requireBegun() {
        if (!begun) {
            throw new IllegalStateException(closed ? "this stepper is closed" : "a step starts with begin");
        }
    }

    private static void requireFollowed(Settings settings) {
        boolean chooses = !settings.method().equals(Settings.defaults().method())
                || settings.linearSolver() != LinearSolver.AUTO
                || settings.vertex();
        boolean limits =
                settings.timeLimit().isPresent() || settings.maxIterations().isPresent();
        boolean watches =
                !settings.listener().equals(Listener.NONE) || settings.trace().isPresent();
        if (chooses || limits || watches) {
            throw new IllegalArgumentException(
                    "a stepper takes only a tolerance, threads and an executor from its settings; to limit a step, give it a budget");
        }
    }
}
