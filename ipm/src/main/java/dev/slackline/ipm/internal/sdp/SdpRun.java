package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.BlockScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SchurSystem;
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

/** What one interior run on an SDP works with, whichever method it takes. */
final class SdpRun {
    final SdpForm form;
    final Iterate iterate;
    final Progress progress;
    final NewtonSolver<BlockScaling, RightHandSide> solver;
    final SemidefinitePath path;
    private final Session session;

    SdpRun(SdpForm form, double tolerance, boolean nesterovTodd, Session session) {
        this.form = form;
        this.session = session;
        iterate = new Iterate(form.conic);
        progress = new Progress(iterate);
        progress.aimFor(tolerance * (1 + Vectors.maxAbs(form.b)), tolerance * (1 + Vectors.maxAbs(form.c)));
        solver = SchurSystem.solver(form.layout, form.a, session);
        path = new SemidefinitePath(iterate, form.layout, nesterovTodd);
    }

    OuterMethod startByPaper(ZhouToh paper) {
        return new ZhouTohStepper(paper, form, path, solver, progress, session);
    }

    /** Starts the default method near a point that has some error, or at its own. Returns null if that point is of no use. */
    @Nullable
    OuterMethod start(PredictorCorrector parameters, boolean embedded, @Nullable Solution near, double error) {
        if (near == null) {
            path.startAtUnit(SdpStart.primalSize(form), SdpStart.dualSize(form));
        } else if (!SdpStart.near(near, error, form, iterate, path)) {
            return null;
        }
        return new Mehrotra<>(parameters, path, embedded, solver, progress, session).begin();
    }
}
