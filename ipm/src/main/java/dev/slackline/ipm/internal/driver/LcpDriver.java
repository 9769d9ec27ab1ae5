package dev.slackline.ipm.internal.driver;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes an LCP from its data to a checked result. */
public final class LcpDriver implements Judge {
    private final Session session;
    private final Lcp lcp;
    private final LcpFindings findings;
    private double error;
    private double scale;

    public LcpDriver(Lcp lcp, Session session) {
        this.session = session;
        this.lcp = lcp;
        findings = new LcpFindings(lcp);
    }

    public Result solve() {
        session.begin();
        findings.reset(lcp, session.settings().tolerance(lcp));
        return findings.result(Endings.guarded(this::iterate, session), Optional.empty(), session);
    }

    private Status iterate() {
        int n = lcp.columns();
        BoundedForm form =
                new BoundedForm(lcp.operator(), CsrMatrix.zero(0, n), CsrMatrix.zero(n, 0), session.workers());
        for (int j = 0; j < n; j++) {
            form.cost[j] = lcp.offset(j);
            form.lower[j] = lcp.lower(j);
            form.upper[j] = lcp.upper(j);
        }
        scale = Vectors.maxAbs(form.cost);
        Engine engine = new Engine(form, new NewtonSolver(form, session), session);
        engine.progress.aimFor(0, findings.tolerance() * scale);
        engine.stepper.start();
        return engine.run(this);
    }

    @Override
    public @Nullable Status assess(Engine engine) {
        error = findings.offer(engine.iterate.x);
        return findings.isSolved() ? Status.OPTIMAL : null;
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double objective(double value) {
        return Double.NaN;
    }
}
