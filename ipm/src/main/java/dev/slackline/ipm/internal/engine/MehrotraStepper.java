package dev.slackline.ipm.internal.engine;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.method.Mehrotra;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.path.BoundedPath;
import dev.slackline.ipm.internal.path.StartingPoint;
import dev.slackline.ipm.internal.path.Stepper;
import dev.slackline.ipm.methods.PredictorCorrector;

/** The default method on the orthant of a bounded form, with its starting points. It may run in the embedding. */
final class MehrotraStepper extends Mehrotra<DiagonalScaling, RightHandSide> implements Stepper {
    private final BoundedPath orthant;
    private final StartingPoint startingPoint;

    MehrotraStepper(
            PredictorCorrector method,
            BoundedPath orthant,
            boolean embedded,
            SparseNewtonSolver solver,
            Progress progress,
            Session session) {
        super(method, orthant, embedded, solver, progress, session);
        this.orthant = orthant;
        startingPoint = new StartingPoint(orthant.iterate, solver);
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
        return orthant.direction();
    }
}
