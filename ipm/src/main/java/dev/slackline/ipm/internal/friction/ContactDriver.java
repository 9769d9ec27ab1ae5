package dev.slackline.ipm.internal.friction;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.contact.Cascade;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.ipm.internal.termination.Verdict;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Runs the {@link Cascade} on a contact problem. */
public final class ContactDriver implements Driver {
    private final Session session;

    public ContactDriver(Session session) {
        this.session = session;
    }

    @Override
    public Result solve(Problem given, @Nullable Solution start) {
        ContactProblem problem = (ContactProblem) given;
        session.requireDefaultMethod("friction");
        ContactLayout layout = new ContactLayout(problem);
        double[] impulses = new double[layout.rows.size()];
        if (start != null) {
            layout.gather(start.x(), impulses);
        }
        layout.rows.makeFeasible(impulses);
        return ContactVerifier.report(problem, layout, run(problem, layout, impulses, start != null), session);
    }

    private Verdict<double[]> run(ContactProblem problem, ContactLayout layout, double[] impulses, boolean warm) {
        Termination<double[]> begun = null;
        try {
            Cascade cascade = new Cascade(new ContactVerifier(problem, layout, session), session);
            boolean isSolved = cascade.begin(impulses, session.settings().tolerance(problem), Double.POSITIVE_INFINITY);
            begun = cascade.termination();
            return begun.verdict(isSolved ? Status.OPTIMAL : cascade.solve(warm));
        } catch (CancellationException | OutOfMemoryError stop) {
            return begun == null
                    ? Termination.beforeAnyCheck(stop, impulses, session)
                    : begun.verdict(session.statusAfter(stop));
        }
    }
}
