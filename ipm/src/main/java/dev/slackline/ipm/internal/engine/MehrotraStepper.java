package dev.slackline.ipm.internal.engine;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.method.Embedding;
import dev.slackline.ipm.internal.method.Mehrotra;
import dev.slackline.ipm.internal.method.OuterMethod;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.path.BoundedPath;
import dev.slackline.ipm.internal.path.LocalResponse;
import dev.slackline.ipm.internal.path.StartingPoint;
import dev.slackline.ipm.internal.path.Stepper;
import dev.slackline.ipm.methods.PredictorCorrector;

/** The default method on the bounds of a form, with its starting points. In the embedding it ends at a solution or at a ray. */
final class MehrotraStepper implements Stepper {
    private final PredictorCorrector parameters;
    private final boolean embedded;
    private final BoundedPath path;
    private final StartingPoint startingPoint;
    private final SparseNewtonSolver solver;
    private final Progress progress;
    private final Session session;
    private OuterMethod method;

    MehrotraStepper(
            PredictorCorrector parameters,
            boolean embedded,
            Iterate iterate,
            SparseNewtonSolver solver,
            Progress progress,
            Session session) {
        this.parameters = parameters;
        this.embedded = embedded;
        this.solver = solver;
        this.progress = progress;
        this.session = session;
        path = new BoundedPath(iterate, progress);
        startingPoint = new StartingPoint(iterate, solver);
        method = new Mehrotra<>(parameters, path, solver, progress, session);
    }

    @Override
    public void start() {
        startingPoint.estimate(direction());
        begin();
    }

    @Override
    public void startNear(double[] z) {
        startingPoint.near(z);
        begin();
    }

    @Override
    public Direction direction() {
        return path.direction();
    }

    @Override
    public boolean step() {
        return method.step();
    }

    private void begin() {
        if (!embedded) {
            path.begin(BoundedPath.SAFE, true, session.settings().innerRule());
            return;
        }
        Embedding<DiagonalScaling, RightHandSide> embedding =
                new Embedding<>(path, new LocalResponse(path), solver, progress);
        path.beginEmbedded(session.settings().innerRule());
        method = new Mehrotra<>(parameters, embedding, solver, progress, session);
    }
}
