package dev.slackline.spark.internal.program;

import dev.slackline.ipm.internal.method.EmbeddablePath;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.ipm.internal.path.BoundedPath;
import dev.slackline.ipm.internal.path.RatioTest;
import dev.slackline.ipm.internal.path.Regularisation;
import dev.slackline.spark.internal.cluster.Journal;
import dev.slackline.spark.internal.newton.DistributedEquations;
import dev.slackline.spark.internal.shard.AllSlices;
import dev.slackline.spark.internal.shard.PointFigures;
import dev.slackline.spark.internal.shard.Slice;
import dev.slackline.spark.internal.shard.StepFigures;
import dev.slackline.sparse.internal.Vectors;

/**
 * The central path of all slices. Each has a {@link BoundedPath} for its passes, and the decisions are taken here from their merged
 * figures. Aiming and scaling only record updates, which the Newton solver's next job carries out.
 */
final class DistributedPath implements EmbeddablePath<Double, double[]> {
    /** The share of the residuals that a full step is to remove. */
    private double residualShare = 1;

    private final AllSlices slices;
    private final DistributedPoint point;
    private final DistributedEquations equations;
    private final Progress progress;
    private final double directionWork;
    private final Regularisation regularisation = new Regularisation();

    private StepFigures direction;
    private StepFigures setAside;

    DistributedPath(
            AllSlices slices,
            DistributedPoint point,
            DistributedEquations equations,
            Progress progress,
            double directionWork) {
        this.slices = slices;
        this.point = point;
        this.equations = equations;
        this.progress = progress;
        this.directionWork = directionWork;

        direction = StepFigures.of(slices.own);
        setAside = direction;
    }

    @Override
    public void begin() {
        Regularisation.Sizes sizes =
                slices.ask(slice -> Regularisation.Sizes.of(slice.iterate), Regularisation.Sizes::merge);
        regularisation.reset(sizes, slices.rows() > 0, true);
    }

    @Override
    public void weakenProximalTerms() {
        regularisation.weakenForEmbedding();
    }

    @Override
    public Tuning tuning() {
        return BoundedPath.tuning(false, slices.rows() > 0, directionWork);
    }

    @Override
    public void beginIteration(boolean direct) {
        if (slices.rows() > 0) {
            regularisation.follow(point.figures().largestX, Vectors.maxAbs(point.y()));
        }
        regularisation.relax(point, direct ? 0 : progress.sufficientMu());
    }

    @Override
    public Double scaling() {
        Regularisation terms = regularisation;
        double mu = point.mu();
        slices.update(slice -> slice.weigh(slice.orthant.scaling(terms, mu)));
        return terms.dual();
    }

    @Override
    public boolean regulariseMore(double excess) {
        return regularisation.raise();
    }

    @Override
    public double[] aimAt(double mu) {
        return aim(slice -> slice.aim(slice.orthant.aimAt(mu)));
    }

    @Override
    public double[] correct(double mu) {
        return aim(slice -> slice.aim(slice.orthant.correct(mu)));
    }

    @Override
    public double[] aimAtCentre(double mu, StepLengths present) {
        double primal = present.primal();
        double dual = present.dual();
        setAside = direction;
        return aim(slice -> {
            StepLengths steps = new StepLengths(false);
            steps.set(primal, dual);
            slice.aim(slice.orthant.aimAtCentre(mu, steps));
        });
    }

    @Override
    public void undoCentring() {
        slices.update(slice -> slice.orthant.undoCentring());
        direction = setAside;
    }

    @Override
    public void complete() {
        direction = equations.completeDirection();
    }

    @Override
    public void reach(double share, StepLengths steps) {
        steps.set(share * direction.primal().limit(), share * direction.dual().limit());
    }

    @Override
    public double gapAfter(double primalStep, double dualStep) {
        return direction.gapAfter(point.gap(), primalStep, dualStep);
    }

    @Override
    public void chooseSteps(StepLengths steps) {
        reach(1, steps);
        double wanted = RatioTest.BLOCKER_SHARE * gapAfter(steps.primal(), steps.dual()) / Math.max(1, point.order());
        steps.set(
                direction.primal().step(wanted, steps.dual()), direction.dual().step(wanted, steps.primal()));
    }

    @Override
    public void move(StepLengths steps) {
        double primal = steps.primal();
        double dual = steps.dual();
        Regularisation terms = regularisation;
        double dualInfeasibilityIfExact = (1 - residualShare * dual) * point.dualInfeasibility();
        slices.update(slice -> slice.iterate.move(slice.direction(), primal, dual));
        point.measure(
                slice -> new PointFigures(slice.iterate, terms.squaredError(slice.iterate, slice.direction(), primal)));

        double stepOfY = primal * Vectors.norm(slices.own.direction().dy);
        terms.review(progress, stepOfY, point.figures().squaredError, dualInfeasibilityIfExact);
    }

    @Override
    public void removeShare(double share) {
        residualShare = share;
        slices.update(slice -> slice.orthant.removeShare(share));
    }

    @Override
    public double takeResponse() {
        slices.update(slice -> slice.orthant.takeResponse());
        return 2 * withRows(slice -> slice.orthant.workOnColumns());
    }

    @Override
    public double recoverSlope() {
        complete();
        return withRows(slice -> slice.orthant.slope() + slice.orthant.workOnColumns());
    }

    @Override
    public void addResponse(double theta) {
        slices.update(slice -> slice.orthant.addResponse(theta));
        direction = slices.ask(StepFigures::of, StepFigures::merge);
    }

    @Override
    public void removeFromGuess(double theta) {
        slices.update(slice -> slice.orthant.removeFromGuess(theta));
    }

    @Override
    public void divideBy(double newTau, double theta) {
        slices.update(slice -> slice.orthant.divideBy(newTau, theta));
    }

    /** The rows' part of a direction's work needs the whole residual, which only the driver has. */
    private double withRows(Journal.Query<Slice, Double> ofColumns) {
        return slices.ask(ofColumns, Double::sum)
                - Vectors.dot(slices.own.direction().dy, point.figures().primalResidual);
    }

    private double[] aim(Journal.Update<Slice> update) {
        slices.update(update);
        double[] residual = point.figures().primalResidual;
        return Vectors.of(residual.length, i -> residualShare * residual[i]);
    }
}
