package dev.slackline.spark.internal.program;

import dev.slackline.ipm.internal.program.LastStep;
import dev.slackline.ipm.internal.program.ProgramConvergence;
import dev.slackline.ipm.internal.termination.Purpose;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.internal.Vectors;

/** Has the points and rays of a distributed run checked, when the single machine's estimates say so. */
final class DistributedConvergence extends ProgramConvergence {
    private final DistributedRun run;
    private final DistributedVerifier verifier;
    private final Termination<KeptPoint> termination;
    private final LoadedProgram program;
    private final double costUnit;
    private double[] rememberedY = {};

    DistributedConvergence(DistributedRun run, DistributedVerifier verifier, Termination<KeptPoint> termination) {
        super(run.point, run.progress, termination);
        this.run = run;
        this.verifier = verifier;
        this.termination = termination;
        program = verifier.program;
        costUnit = run.factors.costUnit();
    }

    @Override
    public double objective(double value) {
        return costUnit * value + program.constant();
    }

    @Override
    public void offerBest() {
        program.jobs().finishIfStopped();
        super.offerBest();
    }

    @Override
    protected double gapScale() {
        double varying = costUnit * run.point.primalObjective();
        double size = Math.min(Math.abs(varying), Math.abs(varying + program.constant()));
        return RelativeError.scale(verifier.units.objective, size, 0) / Math.abs(costUnit);
    }

    @Override
    protected void remember() {
        if (termination.hasFeasiblePoint()) {
            return; // It is kept as the candidate.
        }
        double unit = run.purpose.costFactor() * costUnit;
        program.shards().update(shard -> shard.remember(unit));
        rememberedY = Vectors.of(
                run.slices.rows(), i -> unit * run.factors.ofRow(i) * run.point.y()[i]);
    }

    @Override
    protected Residuals offerRemembered() {
        double[] y = rememberedY;
        program.shards().update(shard -> shard.reprice(y));
        KeptPoint point = verifier.checkCandidate(y);
        if (run.purpose == Purpose.FEASIBILITY) {
            termination.offerFeasible(point);
            return new Residuals(0, point.residuals().primal(), 0, 0);
        }
        termination.offer(point);
        return point.residuals();
    }

    @Override
    public boolean isExhausted() {
        return super.isExhausted() || termination.hasFeasiblePoint();
    }

    @Override
    protected double normOfX() {
        return Math.sqrt(run.slices.<Double>ask(slice -> Vectors.dot(slice.iterate.x, slice.iterate.x), Double::sum));
    }

    @Override
    protected double normOfY() {
        return Vectors.norm(run.point.y());
    }

    @Override
    protected boolean offerDualRays() {
        return termination.offerDualRay(run.factors.unscaledRows(run.slices.own.direction().dy), false)
                || termination.offerDualRay(run.factors.unscaledRows(run.point.y()), false);
    }

    @Override
    protected boolean offerPrimalRays() {
        return verifier.offerRay(slice -> slice.direction().dx, termination)
                || verifier.offerRay(slice -> slice.iterate.x, termination);
    }

    @Override
    protected void offerStepThatRunsOff() {
        LastStep last = run.slices.ask(slice -> LastStep.of(slice.iterate, slice.direction()), LastStep::merge);
        if (last.runsOff() && verifier.offerRay(slice -> slice.direction().dx, termination)) {
            termination.offerFeasible(termination.best());
        }
    }
}
