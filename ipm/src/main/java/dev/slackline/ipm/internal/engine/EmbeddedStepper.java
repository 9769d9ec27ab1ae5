package dev.slackline.ipm.internal.engine;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Direction;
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

/** The default method on the bounds of a form, in the homogeneous embedding. It ends at a solution or at a ray. */
final class EmbeddedStepper implements Stepper {
    private final BoundedPath path;
    private final StartingPoint startingPoint;
    private final SparseNewtonSolver solver;
    private final Progress progress;
    private final Session session;
    private OuterMethod method = () -> false;

    EmbeddedStepper(BoundedPath path, SparseNewtonSolver solver, Progress progress, Session session) {
        this.path = path;
        this.solver = solver;
        this.progress = progress;
        this.session = session;
        startingPoint = new StartingPoint(path.iterate, solver);
    }

    @Override
    public void start() {
        startingPoint.estimate(direction());
        embed();
    }

    @Override
    public void startNear(double[] z) {
        startingPoint.near(z);
        embed();
    }

    @Override
    public Direction direction() {
        return path.direction();
    }

    @Override
    public boolean step() {
        return method.step();
    }

    private void embed() {
        Embedding<DiagonalScaling, RightHandSide> embedding =
                new Embedding<>(path, new LocalResponse(path), solver, progress);
        path.beginEmbedded(session.settings().innerRule());
        method = new Mehrotra<>(PredictorCorrector.defaults(), embedding, solver, progress, session);
    }
}
