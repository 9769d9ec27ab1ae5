package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.kkt.BlockScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.method.OuterMethod;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.internal.papers.ZhouTohPath;
import dev.slackline.ipm.internal.path.SemidefinitePath;
import dev.slackline.ipm.methods.ZhouToh;

/** Section 5 of Zhou and Toh: one inexact HKM direction, and the longest common step that the neighbourhood allows. */
final class ZhouTohStepper implements OuterMethod {
    /** The paper has no test for infeasibility, so a step this short ends the run. */
    private static final double SHORTEST_STEP = 1e-6;

    private final ZhouTohPath path;

    private final SemidefinitePath cone;
    private final NewtonSolver<BlockScaling, RightHandSide> solver;
    private final Progress progress;
    private final Session session;
    private final StepLengths steps = new StepLengths(false);
    private boolean hasMissed;

    ZhouTohStepper(
            ZhouToh method,
            SdpForm form,
            SemidefinitePath cone,
            NewtonSolver<BlockScaling, RightHandSide> solver,
            Progress progress,
            Session session) {
        this.cone = cone;

        this.solver = solver;
        this.progress = progress;
        this.session = session;

        if (method.variant() == ZhouToh.Variant.LINEAR && form.layout.cubes() > 0) {
            throw new IllegalArgumentException(method.id() + " needs diagonal blocks; use zhou-toh-wide");
        }
        double rho = method.rho() > 0 ? method.rho() : Math.max(SdpStart.primalSize(form), SdpStart.dualSize(form));
        cone.startAtUnit(rho, rho);
        progress.adopt(session.settings().innerRule());
        path = new ZhouTohPath(method);
        path.begin(progress.mu());
        progress.removeOnly(method.eta1());
        cone.removeShare(method.eta1());
    }

    @Override
    public boolean step() {
        solver.prepare(cone.scaling());
        RightHandSide side = cone.aimAt(path.targetAfter(1));
        if (!solver.solve(side, progress).isAccepted() && !hasMissed) {
            session.notice("a direction misses the inner rule; going on with the best ones found");
            hasMissed = true;
        }
        cone.complete();
        double step = cone.hasFiniteDirection() ? path.advance(trial -> cone.productsAfter(trial, trial)) : 0;
        if (step < SHORTEST_STEP) {
            return false;
        }
        steps.set(step, step);
        cone.move(steps);
        progress.stepped(steps.primal(), steps.dual());
        return true;
    }

    /** After a miss the paper's guarantee is gone. */
    @Override
    public boolean isSlowByDesign() {
        return !hasMissed;
    }
}
