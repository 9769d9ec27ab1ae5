package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.engine.Engine;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.ProgramForm;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.sparse.internal.Vectors;

/** Carries the points and rays of a presolved, scaled program in memory back to the original, and has them checked. */
final class PresolvedConvergence extends ProgramConvergence {
    private final ProgramVerifier verifier;
    private final Termination<Solution> termination;
    private final Engine engine;
    private final Presolve presolve;
    private final ProgramForm scaled;
    private final double[] bestX;
    private final double[] bestY;
    private final double[] bestZ;

    PresolvedConvergence(
            ProgramVerifier verifier,
            Termination<Solution> termination,
            Presolve presolve,
            ProgramForm scaled,
            Engine engine) {
        super(engine.iterate, engine.progress, termination);
        this.verifier = verifier;
        this.termination = termination;
        this.engine = engine;
        this.presolve = presolve;
        this.scaled = scaled;
        bestX = new double[scaled.form.columns];
        bestY = new double[scaled.form.rows];
        bestZ = new double[engine.iterate.z.length];
    }

    @Override
    public boolean swapsSides() {
        return presolve.isDual();
    }

    @Override
    public double objective(double value) {
        return (swapsSides() ? -1 : 1)
                * scaled.objective(value)
                * verifier.program.sense().sign()
                * scaled.program().sense().sign();
    }

    /** A run in the embedding that has found no solution has come near a ray, which is worth repairing. */
    @Override
    public void afterStall() {
        if (engine.isEmbedded
                && termination.claim() == null
                && !offerDualRay(engine.iterate.y, true)
                && !termination.hasPrimalRay()) {
            offerPrimalRay(engine.iterate.x, true);
        }
    }

    @Override
    protected double gapScale() {
        return verifier.gapScale(objective(engine.iterate.primalObjective())) / scaled.scaling.objectiveUnit();
    }

    @Override
    protected void remember() {
        Vectors.copy(engine.iterate.x, bestX);
        Vectors.copy(engine.iterate.y, bestY);
        Vectors.copy(engine.iterate.z, bestZ);
    }

    @Override
    protected Residuals offerRemembered() {
        // The run goes on only if this point fails, perhaps by rounding.
        engine.iterate.setPrecise(true);
        double[] net = engine.iterate.pairs.netMultipliers(bestZ);
        return verifier.offer(presolve, scaled.solution(bestX, bestY, net), termination);
    }

    @Override
    protected double normOfX() {
        return Vectors.norm(engine.iterate.x);
    }

    @Override
    protected double normOfY() {
        return Vectors.norm(engine.iterate.y);
    }

    @Override
    protected boolean offerDualRays() {
        return offerDualRay(engine.stepper.direction().dy, false) || offerDualRay(engine.iterate.y, false);
    }

    @Override
    protected boolean offerPrimalRays() {
        return offerPrimalRay(engine.stepper.direction().dx, false) || offerPrimalRay(engine.iterate.x, false);
    }

    @Override
    protected void offerStepThatRunsOff() {
        Direction last = engine.stepper.direction();
        if (!swapsSides() && LastStep.of(engine.iterate, last).runsOff() && offerPrimalRay(last.dx, true)) {
            termination.offerFeasible(verifier.withoutDuals(termination.best().x()));
        }
    }

    private boolean offerDualRay(double[] y, boolean repairing) {
        double[] ray = presolve.restoreDualRay(scaled.scaling.unscaledRows(y));
        return swapsSides() ? termination.offerPrimalRay(ray, repairing) : termination.offerDualRay(ray, repairing);
    }

    private boolean offerPrimalRay(double[] x, boolean repairing) {
        double[] ray = presolve.restorePrimalRay(scaled.scaling.unscaledColumns(x));
        return swapsSides() ? termination.offerDualRay(ray, repairing) : termination.offerPrimalRay(ray, repairing);
    }
}
