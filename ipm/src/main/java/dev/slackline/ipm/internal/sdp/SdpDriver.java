package dev.slackline.ipm.internal.sdp;

import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Driver;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.method.OuterLoop;
import dev.slackline.ipm.internal.method.OuterMethod;
import dev.slackline.ipm.internal.termination.ConvergenceTest;
import dev.slackline.ipm.internal.termination.Purpose;
import dev.slackline.ipm.internal.termination.SecondRun;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.methods.ZhouToh;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Takes an SDP from its data to a checked result. Nothing is kept for the next one. If the run proves
 * nothing, one in the homogeneous embedding follows, and if need be one for a feasible point.
 */
public final class SdpDriver implements Driver {
    private final Session session;
    private final SdpVerifier verifier;
    private final Termination<Solution> termination;

    public SdpDriver(Sdp sdp, Session session) {
        this.session = session;
        verifier = new SdpVerifier(sdp, session.workers());
        termination = new Termination<>(verifier, session.settings().tolerance(sdp));
    }

    @Override
    public Result solve(Problem problem, @Nullable Solution start) {
        session.useDenseBackend(DenseMatrices.description());

        return verifier.report(termination.verdictOf(() -> run(start), session), session);
    }

    private Status run(@Nullable Solution start) {
        Status ending = Status.STALLED;
        if (start != null && verifier.offer(start, termination).worst() > termination.tolerance()) {
            if (!session.usesDefaultMethod()) {
                session.substitute(session.settings().method().id()
                        + " starts from multiples of the identity, and sets the given start aside");
            } else {
                ending = iterate(Purpose.OPTIMUM, false, start, termination);
            }
        }
        if (termination.isOpen(ending)) {
            ending = iterate(Purpose.OPTIMUM, false, null, termination);
        }
        SecondRun<Solution> second = (purpose, own) -> iterate(purpose, true, null, own);
        return termination.isOpen(ending) ? second.settle(termination, session) : ending;
    }

    private Status iterate(Purpose purpose, boolean embedded, @Nullable Solution start, Termination<Solution> judge) {
        SdpForm form = new SdpForm(verifier.sdp, verifier.units, purpose, session.settings(), session.workers());
        if (form.split.savesAnything()) {
            session.notice("presolved: split into " + form.layout.blocks().size() + " blocks");
        }
        SdpRun run;
        OuterMethod method;
        if (session.settings().method() instanceof ZhouToh paper) {
            run = new SdpRun(form, judge.tolerance(), false, session);
            method = run.startByPaper(paper);
        } else {
            PredictorCorrector parameters = session.requireDefaultMethod("SDPs, unlike zhou-toh and its variants");
            run = new SdpRun(form, judge.tolerance(), parameters.nesterovTodd(), session);
            method = run.start(parameters, embedded, start, start == null ? 0 : verifier.error(start));
        }
        if (method == null) {
            return Status.STALLED;
        }
        ConvergenceTest test = new SdpConvergence(verifier, judge, purpose, form, run.path, run.progress);
        return new OuterLoop(method, run.progress, run.solver, test, session).run(judge);
    }
}
