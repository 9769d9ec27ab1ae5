package dev.slackline.ipm.internal.sdp;

import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Driver;
import dev.slackline.ipm.internal.driver.Endings;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.methods.ZhouToh;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Takes an SDP from its data to a checked result. Nothing is kept for the next one. If the run proves
 * nothing, up to two more look for a certificate.
 */
public final class SdpDriver implements Driver {
    private final Session session;

    public SdpDriver(Session session) {
        this.session = session;
    }

    @Override
    public boolean fits(Problem problem) {
        return problem instanceof Sdp;
    }

    @Override
    public Result solve(Problem problem, @Nullable Solution start) {
        Method method = session.settings().method();
        if (!(method instanceof PredictorCorrector || method instanceof ZhouToh)) {
            throw new IllegalArgumentException(
                    method.id() + " is not for SDPs; use the default method or one of zhou-toh");
        }
        session.useDenseBackend(DenseMatrices.description());
        SdpFindings findings = new SdpFindings((Sdp) problem, session.settings().tolerance(problem));
        return findings.result(Endings.guarded(() -> investigate(findings, start), session), session);
    }

    private Status investigate(SdpFindings findings, @Nullable Solution start) {
        Status ending = Status.STALLED;
        if (start != null && findings.offer(start).worst() > findings.tolerance) {
            if (session.settings().method() instanceof ZhouToh paper) {
                session.substitute(
                        paper.id() + " starts from multiples of the identity, and sets the given start aside");
            } else {
                ending = new SdpRun(findings, Goal.SOLUTION, start, session).run();
            }
        }
        if (isOpen(ending, findings)) {
            ending = new SdpRun(findings, Goal.SOLUTION, null, session).run();
        }
        if (isOpen(ending, findings)) {
            ending = session.asAuxiliary(() -> diagnose(findings));
        }
        return ending;
    }

    private Status diagnose(SdpFindings findings) {
        Status ending = Status.STALLED;
        if (!findings.hasFeasiblePoint()) {
            session.notice("looking for a feasible point or a proof that there is none");
            ending = new SdpRun(findings, Goal.FEASIBILITY, null, session).run();
        }
        if (isOpen(ending, findings) && findings.hasFeasiblePoint()) {
            session.notice("looking for an improving ray");
            ending = new SdpRun(findings, Goal.IMPROVING_RAY, null, session).run();
        }
        return ending;
    }

    private static boolean isOpen(Status ending, SdpFindings findings) {
        return ending == Status.STALLED && findings.claim() == null;
    }
}
