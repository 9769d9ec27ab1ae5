package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.BlockScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SchurSystem;
import dev.slackline.ipm.internal.method.Embedding;
import dev.slackline.ipm.internal.method.Mehrotra;
import dev.slackline.ipm.internal.method.OuterMethod;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.internal.path.SemidefinitePath;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.methods.ZhouToh;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The chosen method on an SDP, with its iterate and Newton solver, placed at a start. */
final class SdpRun {
    final SdpForm form;
    final Iterate iterate;
    final SemidefinitePath path;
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
        iterate = new Iterate(form.conic);
        progress = new Progress(iterate);
        solver = SchurSystem.solver(form.layout, form.a, session);
        progress.aimFor(tolerance * (1 + Vectors.maxAbs(form.b)), tolerance * (1 + Vectors.maxAbs(form.c)));
        if (session.settings().method() instanceof ZhouToh paper) {
            path = new SemidefinitePath(iterate, form.layout, false);
            isInterior = true;
            method = startZhouToh(paper, session);
            return;
        }
        PredictorCorrector parameters = session.requireDefaultMethod("SDPs, unlike zhou-toh and its variants");
        path = new SemidefinitePath(iterate, form.layout, parameters.nesterovTodd());
        if (start == null) {
            path.startAtUnit(SdpStart.primalSize(form), SdpStart.dualSize(form));
        }
        isInterior = start == null || SdpStart.near(start, verifier.error(start), form, iterate, path);
        Mehrotra<?, ?> mehrotra = new Mehrotra<>(
                parameters, Embedding.around(path, embedded, solver, progress), solver, progress, session);
        mehrotra.begin();
        method = mehrotra;
    }

    private OuterMethod startZhouToh(ZhouToh paper, Session session) {
        if (paper.variant() == ZhouToh.Variant.LINEAR && form.layout.cubes() > 0) {
            throw new IllegalArgumentException(paper.id() + " needs diagonal blocks; use zhou-toh-wide");
        }
        double rho = paper.rho() > 0 ? paper.rho() : Math.max(SdpStart.primalSize(form), SdpStart.dualSize(form));
        path.startAtUnit(rho, rho);
        progress.adopt(session.settings().innerRule());
        return new ZhouTohStepper(paper, path, solver, progress, session);
    }
}
