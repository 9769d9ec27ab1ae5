package dev.slackline.ipm.internal.friction;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.contact.Cascade;
import dev.slackline.ipm.internal.termination.SolutionVerifier;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Checks;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Runs the {@link Cascade} on a contact problem, and has its best impulses checked on the user's data. */
public final class ContactDriver implements Driver {
    /** The check on the user's data rounds otherwise than the cascade's own. */
    private static final double TOLERANCE_SHARE = 0.99;

    private final Session session;

    public ContactDriver(Session session) {
        this.session = session;
    }

    @Override
    public Result solve(Problem given, @Nullable Solution start) {
        ContactProblem problem = (ContactProblem) given;
        Settings settings = session.settings();
        session.requireDefaultMethod("friction");
        ContactLayout layout = new ContactLayout(problem);
        double[] impulses = new double[layout.rows.size()];
        if (start != null) {
            layout.gather(start.x(), impulses);
        }
        layout.rows.makeFeasible(impulses);
        Status ending;
        try {
            ending = run(problem, layout, impulses, start != null);
        } catch (CancellationException | OutOfMemoryError stop) {
            ending = session.statusAfter(stop);
        }
        Solution best = solutionOf(problem, layout, impulses);
        Termination<Solution> termination = new Termination<>(
                new SolutionVerifier(problem, 0) {
                    @Override
                    public Solution origin() {
                        return best;
                    }
                },
                settings.tolerance(problem));
        termination.offer(best);
        return termination.result(ending == Status.OPTIMAL ? Status.STALLED : ending, session);
    }

    /** Overwrites the impulses with the best, however the run ends. */
    private Status run(ContactProblem problem, ContactLayout layout, double[] impulses, boolean warm) {
        Settings settings = session.settings();
        GivenDelassus matrix = new GivenDelassus(problem, layout, session);
        Cascade cascade = new Cascade(layout.rows, matrix, session);
        if (cascade.begin(impulses, TOLERANCE_SHARE * settings.tolerance(problem), Double.POSITIVE_INFINITY)) {
            return Status.OPTIMAL;
        }
        try {
            session.workers().checkStop();
            return session.leavesStepsOpen() && matrix.canSweep()
                    ? cascade.solve()
                    : cascade.solveByInteriorSteps(warm);
        } finally {
            System.arraycopy(cascade.impulses(), 0, impulses, 0, impulses.length);
        }
    }

    private static Solution solutionOf(ContactProblem problem, ContactLayout layout, double[] impulses) {
        double[] r = new double[problem.columns()];
        double[] u = new double[r.length];
        layout.scatter(impulses, r);
        problem.operator().apply(r, u);
        Arrays.setAll(u, i -> u[i] + problem.offset(i));
        Checks.requireFinite("Mr + q", u);
        return Solution.of(r, new double[0], u);
    }
}
