package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.BlockScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SchurSystem;
import dev.slackline.ipm.internal.method.CentralPath;
import dev.slackline.ipm.internal.method.Mehrotra;
import dev.slackline.ipm.internal.method.OuterMethod;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.internal.path.Embedding;
import dev.slackline.ipm.internal.path.SemidefinitePath;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.methods.ZhouToh;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The chosen method on an SDP, with its iterate and Newton solver, placed at a start. */
final class SdpRun {
    // What the inner rules of the LP paper are told, which are that paper's defaults.
    private static final double CENTRING = 0.1;
    private static final double INFEASIBILITY_WEIGHT = 1e-3;

    final SdpForm form;
    final Iterate iterate;
    final SemidefinitePath cone;

    final Progress progress;
    final OuterMethod method;
    final NewtonSolver<BlockScaling, RightHandSide> solver;

    /** False if rounding has kept a given start outside the cone. */
    final boolean isInterior;

    SdpRun(
            SdpForm form,
            boolean embedded,
            SdpVerifier verifier,
            double tolerance,
            @Nullable Solution start,
            Session session) {
        this.form = form;
        Method chosen = session.settings().method();
        iterate = new Iterate(form.conic);
        cone = new SemidefinitePath(
                iterate, form.layout, form.a, chosen instanceof PredictorCorrector own && own.nesterovTodd());

        if (chosen instanceof ZhouToh paper) {
            double rho = paper.rho() > 0 ? paper.rho() : Math.max(SdpStart.primalSize(form), SdpStart.dualSize(form));
            cone.startAtUnit(rho, rho);
        } else if (start == null) {
            cone.startAtUnit(SdpStart.primalSize(form), SdpStart.dualSize(form));
        }
        isInterior = start == null || SdpStart.near(start, verifier.error(start), form, iterate, cone);
        progress = new Progress(iterate);
        progress.aimFor(tolerance * (1 + Vectors.maxAbs(form.b)), tolerance * (1 + Vectors.maxAbs(form.c)));
        solver = SchurSystem.solver(form.layout, form.a, session);
        CentralPath<BlockScaling, RightHandSide> path = embedded ? new Embedding<>(cone, solver, progress) : cone;
        progress.adopt(session.settings().innerRule(), CENTRING, INFEASIBILITY_WEIGHT);
        if (chosen instanceof ZhouToh paper) {
            if (paper.variant() == ZhouToh.Variant.LINEAR && form.layout.cubes() > 0) {
                throw new IllegalArgumentException(paper.id() + " needs diagonal blocks; use zhou-toh-wide");
            }
            method = new ZhouTohStepper(paper, cone, solver, progress, session);
        } else {
            method = new Mehrotra<>((PredictorCorrector) chosen, path, solver, progress, session);
        }
    }
}
