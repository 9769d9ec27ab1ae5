package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.OuterLoop;
import dev.slackline.ipm.internal.step.MehrotraLoop;
import dev.slackline.ipm.internal.step.Moves;
import dev.slackline.ipm.internal.step.OuterMethod;
import dev.slackline.ipm.internal.step.Progress;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.methods.ZhouToh;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** One run of a method on an SDP, from its start. */
final class SdpRun {
    /** The centring and the weight on the infeasibilities that the inner rules of the LP paper are told. */
    private static final double CENTRING = 0.1;

    private static final double INFEASIBILITY_WEIGHT = 1e-3;

    final SdpForm form;
    final SdpIterate iterate;
    final SdpDirection direction;
    final Progress progress;
    final OuterMethod method;
    private final SdpFindings findings;
    private final Goal goal;
    private final OuterLoop loop;

    SdpRun(SdpFindings findings, Goal goal, @Nullable Solution start, Session session) {
        this.findings = findings;
        this.goal = goal;
        Sdp sdp = findings.sdp;
        double tolerance = findings.tolerance;
        Settings settings = session.settings();
        form = new SdpForm(sdp, findings.units, goal, settings, session.workers());
        if (form.split.savesAnything()) {
            session.notice("presolved: split into " + form.layout.blocks().size() + " blocks");
        }
        iterate = new SdpIterate(form);
        direction = new SdpDirection(form);
        if (settings.method() instanceof ZhouToh paper) {
            double rho = paper.rho() > 0 ? paper.rho() : Math.max(SdpStart.primalSize(form), SdpStart.dualSize(form));
            iterate.startShifted(rho, rho);
        } else if (start == null) {
            iterate.startShifted(SdpStart.primalSize(form), SdpStart.dualSize(form));
        } else {
            SdpStart.near(start, sdp.check(start).worst(), iterate);
        }
        progress = new Progress(iterate);
        progress.aimFor(tolerance * (1 + Vectors.maxAbs(form.b)), tolerance * (1 + Vectors.maxAbs(form.c)));
        progress.adopt(settings.innerRule(), CENTRING, INFEASIBILITY_WEIGHT);
        SdpSystem system =
                new SdpSystem(iterate, settings.method() instanceof PredictorCorrector own && own.nesterovTodd());
        SchurSolver solver = new SchurSolver(system, session);
        if (settings.method() instanceof ZhouToh paper) {
            method = new ZhouTohStepper(paper, system, solver, direction, progress, session);
        } else {
            int correctors = ((PredictorCorrector) settings.method()).correctors();
            Moves moves = new BlockMoves(correctors, system, solver, direction, progress);
            method = new MehrotraLoop(moves, iterate, progress, session);
        }
        loop = new OuterLoop(iterate, method, progress, solver::description, session);
    }

    /** Iterates until the run ends, and adds what it learns to the findings. */
    Status run() {
        SdpJudge judge = new SdpJudge(findings, goal, form);
        try {
            Status ending = loop.run(judge, this);
            if (ending == Status.STALLED) {
                judge.offerRays(this);
            }
            return ending;
        } finally {
            judge.conclude();
        }
    }
}
