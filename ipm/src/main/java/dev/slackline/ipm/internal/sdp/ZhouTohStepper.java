package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.papers.ZhouTohPath;
import dev.slackline.ipm.internal.step.OuterMethod;
import dev.slackline.ipm.internal.step.Progress;
import dev.slackline.ipm.methods.ZhouToh;
import java.util.Arrays;

/** Section 5 of Zhou and Toh: one inexact HKM direction, and the longest common step that the neighbourhood allows. */
final class ZhouTohStepper implements OuterMethod {
    /** The paper has no test for infeasibility, so a step this short ends the run. */
    private static final double SHORTEST_STEP = 1e-6;

    final ZhouTohPath path;
    private final SdpSystem system;
    private final SchurSolver solver;
    private final SdpDirection direction;
    private final Progress progress;
    private final Session session;
    private final Pencil trials;
    private boolean hasMissed;

    ZhouTohStepper(
            ZhouToh method,
            SdpSystem system,
            SchurSolver solver,
            SdpDirection direction,
            Progress progress,
            Session session) {
        if (method.variant() == ZhouToh.Variant.LINEAR && system.form.layout.cubes() > 0) {
            throw new IllegalArgumentException(method.id() + " needs diagonal blocks; use zhou-toh-wide");
        }
        this.system = system;
        this.solver = solver;
        this.direction = direction;
        this.progress = progress;
        this.session = session;
        trials = new Pencil(system.form);
        path = new ZhouTohPath(method);
        path.begin(system.iterate.mu());
        system.share = method.eta1();
        progress.removeOnly(method.eta1());
    }

    @Override
    public boolean step() {
        SdpIterate iterate = system.iterate;
        solver.prepare();
        system.aimAt(path.targetAfter(1));
        Arrays.fill(direction.dx, 0);
        Arrays.fill(direction.dy, 0);
        if (!solver.solve(direction, progress) && !hasMissed) {
            session.notice("a direction misses the inner rule; going on with the best ones found");
            hasMissed = true;
        }
        double step =
                direction.isFinite() ? path.advance(trial -> trials.eigenvaluesAfter(trial, iterate, direction)) : 0;
        if (step < SHORTEST_STEP) {
            return false;
        }
        progress.stepped(iterate.movePrimal(step, direction), iterate.moveDual(step, direction));
        iterate.measure();
        return true;
    }

    /** After a miss the paper's guarantee is gone. */
    @Override
    public boolean isSlowByDesign() {
        return !hasMissed;
    }
}
