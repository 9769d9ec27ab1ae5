package dev.slackline;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.dispatch.Drivers;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * Solves one problem after another, as the time steps of a simulation do. While the pattern of the matrices stays the
 * same, it keeps its analysis, workspaces and preconditioner; the vectors, the bounds and the values may all change.
 *
 * <p>A solver is for one thread at a time, and shares nothing with any other. It stays usable after a failure or an
 * exception. Close it to release its threads.
 */
public final class Solver implements AutoCloseable {
    private final Session session;
    private final boolean reusable;
    private @Nullable Driver driver;
    private @Nullable Solution last;
    private boolean closed;

    Solver(Settings settings, boolean reusable) {
        session = new Session(settings);
        this.reusable = reusable;
    }

    /**
     * Solves a problem, starting from the last optimal answer if that has the right size. If that is a vertex,
     * the program may also have gained rows and columns at its end.
     *
     * @throws IllegalArgumentException if the problem or the settings are unsuitable, with the reason
     */
    public Result solve(Problem problem) {
        if (last != null
                && last.basis().isPresent()
                && problem instanceof Program program
                && program.rows() >= last.rows()
                && program.columns() >= last.columns()) {
            return run(program, last.basis().get().asStartFor(program));
        }
        return run(problem, last != null && problem.fits(last) ? last : null);
    }

    /** Solves a problem, starting from a point that need be neither feasible nor interior. */
    public Result solve(Problem problem, Solution start) {
        if (!problem.fits(start)) {
            throw new IllegalArgumentException("the starting point has " + start.columns() + " variables and "
                    + start.rows() + " duals, which does not fit this " + problem);
        }
        Checks.requireFinite("the start's x", start.x());
        Checks.requireFinite("the start's y", start.y());
        Checks.requireFinite("the start's z", start.z());
        return run(problem, start);
    }

    /** Forgets the last answer, so that the next solve starts cold. The analysis and the workspaces stay. */
    public void forgetAnswer() {
        last = null;
    }

    @Override
    public void close() {
        closed = true;
        driver = null;
        session.close();
    }

    private Result run(Problem problem, @Nullable Solution start) {
        if (closed) {
            throw new IllegalStateException("this solver is closed");
        }
        Slackline.requireSuitable(problem, session.settings());
        session.begin();
        Driver current =
                driver != null && driver.fits(problem) ? driver : Drivers.forProblem(problem, session, reusable);
        // A solve that fails may leave its workspaces half updated, so they are kept only after a success.
        driver = null;
        Result result;
        boolean isIntact;
        try {
            result = current.solve(problem, start);
        } finally {
            isIntact = session.end();
        }
        if (result.isOptimal()) {
            driver = isIntact ? current : null;
            last = result.solution();
        }
        return result;
    }
}
