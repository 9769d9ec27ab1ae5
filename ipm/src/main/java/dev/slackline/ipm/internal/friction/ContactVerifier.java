package dev.slackline.ipm.internal.friction;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.contact.ImpulseVerifier;
import dev.slackline.ipm.internal.termination.Verdict;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Checks;
import java.util.Arrays;

/** Has impulses that look like an answer checked on the user's data, which round otherwise than the rows. */
final class ContactVerifier extends ImpulseVerifier {
    private final ContactProblem problem;
    private final ContactLayout layout;
    private final double tolerance;

    ContactVerifier(ContactProblem problem, ContactLayout layout, Session session) {
        super(layout.rows, new GivenDelassus(problem, layout, session));
        this.problem = problem;
        this.layout = layout;
        tolerance = session.settings().tolerance(problem);
    }

    /** It needs no M of ours, so it also serves a solve that was stopped while that was being made. */
    static Result report(ContactProblem problem, ContactLayout layout, Verdict<double[]> verdict, Session session) {
        Solution point = solutionOf(problem, layout, verdict.point());
        return new Result(verdict.status(), point, problem.check(point), verdict.certificate(), session.statistics());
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

    @Override
    public double error(double[] point) {
        double estimate = super.error(point);
        return estimate <= tolerance
                ? problem.check(solutionOf(problem, layout, point)).worst()
                : estimate;
    }
}
