package dev.slackline.spark.internal.program;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.method.Mehrotra;
import dev.slackline.ipm.internal.method.OuterLoop;
import dev.slackline.ipm.internal.method.OuterMethod;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.internal.path.LeastSquaresStart;
import dev.slackline.ipm.internal.termination.ConvergenceTest;
import dev.slackline.ipm.internal.termination.Purpose;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.spark.internal.newton.DistributedEquations;
import dev.slackline.spark.internal.newton.DistributedKktSolvers;
import dev.slackline.spark.internal.newton.WorkModel;
import dev.slackline.spark.internal.shard.AllSlices;
import dev.slackline.spark.internal.shard.ScaleFactors;
import dev.slackline.spark.internal.shard.Slices;
import dev.slackline.sparse.internal.Vectors;

/** One run of the default method on a program that is posed on the partitions. */
final class DistributedRun {
    final AllSlices slices;
    final DistributedPoint point;
    final Progress progress;
    final ScaleFactors factors;
    final Purpose purpose;
    private final Session session;
    private final NewtonSolver<Double, double[]> solver;
    private final DistributedPath path;

    DistributedRun(LoadedProgram program, DistributedScaling scaling, Purpose purpose, Session session) {
        this.session = session;
        this.purpose = purpose;
        ScaleFactors scaleFactors = scaling.factors();
        double far = scaling.farThreshold();
        factors = scaleFactors;
        program.shards().update(shard -> shard.pose(purpose, scaleFactors, far));
        slices = new AllSlices(program.shards(), Slices.ofRows(program.rows(), factors, far));
        point = new DistributedPoint(slices);
        progress = new Progress(point);

        WorkModel work = program.workModel();
        DistributedEquations equations = new DistributedEquations(slices, work, session.workers());
        solver = DistributedKktSolvers.solverFor(equations, session);
        path = new DistributedPath(slices, point, equations, progress, work.direction());
    }

    Status run(DistributedVerifier verifier, Termination<KeptPoint> termination, boolean embedded) {
        double tolerance = termination.tolerance();
        progress.aimFor(tolerance * point.sides.withoutOutliers(), tolerance * point.costs.withoutOutliers());
        start();

        OuterMethod method = new Mehrotra<>(
                        session.requireDefaultMethod("Spark"), path, embedded, solver, progress, session)
                .begin();
        ConvergenceTest test = new DistributedConvergence(this, verifier, termination);
        return new OuterLoop(method, progress, solver, test, session).run(termination);
    }

    private void start() {
        slices.update(slice -> {
            slice.start.placeAtOrigin();
            slice.weigh(slice.start.identity());
        });
        point.measure();
        solver.prepare(LeastSquaresStart.DELTA);
        double[] residual = point.figures().primalResidual;
        solver.solve(residual, LeastSquaresStart.roughly(Vectors.norm(residual)));

        slices.update(slice -> {
            slice.start.takePrimal(slice.side());
            slice.side().fromZero(slice.direction());
        });
        point.measure();
        solver.solve(new double[slices.rows()], LeastSquaresStart.roughly(point.dualInfeasibility()));
        slices.update(slice -> slice.start.takeDual(slice.direction()));
        pushInside();
    }

    private void pushInside() {
        LeastSquaresStart.Shifts shifts = slices.ask(slice -> slice.start.least(), LeastSquaresStart.Least::merge)
                .shifts(point.sides.largest(), point.costs.largest());
        LeastSquaresStart.Sums sums = slices.ask(slice -> slice.start.sums(shifts), LeastSquaresStart.Sums::merge);
        double muIfAllFar = (1 + point.figures().largestX) * (1 + point.costs.largest());
        slices.update(slice -> {
            slice.start.pushInside(shifts, sums, muIfAllFar);
            slice.iterate.measure();
        });
        point.measure();
    }
}
