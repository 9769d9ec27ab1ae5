package dev.slackline.ipm.internal.sdp;

import dev.slackline.direct.internal.blocks.ConeBoundary;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.step.Moves;
import dev.slackline.ipm.internal.step.Progress;
import dev.slackline.preconditioners.internal.factor.FactorPlan;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The operations of the default method on matrix blocks. Centring and step lengths follow Toh, Todd and Tutuncu. */
final class BlockMoves implements Moves {
    /** A step goes this share of the way to the boundary, and after long steps up to the next share. */
    private static final double LEAST_SHARE = 0.8;

    private static final double GREATEST_SHARE = 0.99;

    /** The Schur matrix loses digits fast as mu falls, so no step aims much below what suffices. */
    private static final double LEAST_AIM = 0.4;

    /** A direction that misses the inner rule by less than this has a smaller error than regularising would leave. */
    private static final double HARMLESS_MISS = 100;

    /** The products and the step lengths of one direction, in flops for each cubed order. */
    private static final double FLOPS_PER_CUBE = 20;

    private final SdpIterate iterate;
    private final SdpSystem system;
    private final SchurSolver solver;
    private final SdpDirection direction;
    private final Progress progress;
    private final ConeBoundary boundary;
    private final int mostCorrectors;
    private @Nullable SdpDirection spare;
    private double primalStep;
    private double dualStep;

    BlockMoves(int mostCorrectors, SdpSystem system, SchurSolver solver, SdpDirection direction, Progress progress) {
        this.mostCorrectors = mostCorrectors;
        this.system = system;
        this.solver = solver;
        this.direction = direction;
        this.progress = progress;
        iterate = system.iterate;
        boundary = new ConeBoundary(system.form.layout);
    }

    @Override
    public void prepare() {
        solver.prepare();
    }

    @Override
    public boolean regulariseMore() {
        return solver.excess() > HARMLESS_MISS && system.regulariseMore();
    }

    @Override
    public boolean aimAt(double mu, Accuracy accuracy) {
        system.aimAt(mu);
        Arrays.fill(direction.dx, 0);
        Arrays.fill(direction.dy, 0);
        return solve(accuracy);
    }

    @Override
    public boolean correct(double mu, Accuracy accuracy) {
        system.aimAt(mu);
        system.allowFor(direction);
        return solve(accuracy);
    }

    /** Corrects again for the second-order term while that lengthens the steps, and more often the cheaper it is. */
    @Override
    public void recentre(double mu) {
        double passWork = FLOPS_PER_CUBE * system.form.layout.cubes() / FactorPlan.FLOPS_PER_UNIT;
        int correctors = (int) Math.min(mostCorrectors, Math.sqrt(solver.solvesPerPreparation(passWork)));
        if (correctors == 0) {
            return;
        }
        SdpDirection kept = spare == null ? new SdpDirection(system.form) : spare;
        spare = kept;

        reach(GREATEST_SHARE);
        for (int k = 0; k < correctors && primalStep + dualStep < 2; k++) {
            double before = primalStep + dualStep;
            kept.copyFrom(direction);
            boolean found = correct(mu, progress) && direction.isFinite();
            reach(GREATEST_SHARE);
            if (!found || !(primalStep + dualStep > before)) {
                direction.copyFrom(kept);
                reach(GREATEST_SHARE);
                return;
            }
        }
    }

    @Override
    public boolean hasFiniteDirection() {
        return direction.isFinite();
    }

    @Override
    public double excess() {
        return solver.excess();
    }

    @Override
    public double gapAtBoundary() {
        reach(1);
        return iterate.gap()
                + primalStep * Vectors.dot(direction.dx, iterate.z)
                + dualStep * Vectors.dot(iterate.x, direction.dz)
                + primalStep * dualStep * Vectors.dot(direction.dx, direction.dz);
    }

    @Override
    public double centringPower() {
        double step = Math.min(primalStep, dualStep);
        return Math.max(1, 3 * step * step);
    }

    @Override
    public double leastAim() {
        return LEAST_AIM;
    }

    @Override
    public double chooseSteps() {
        reach(LEAST_SHARE + (GREATEST_SHARE - LEAST_SHARE) * Math.min(primalStep, dualStep));
        return Math.max(primalStep, dualStep);
    }

    @Override
    public boolean chooseSafeStep() {
        reach(LEAST_SHARE);
        return Math.max(primalStep, dualStep) > 0;
    }

    @Override
    public boolean move() {
        primalStep = iterate.movePrimal(primalStep, direction);
        dualStep = iterate.moveDual(dualStep, direction);
        iterate.measure();
        progress.stepped(primalStep, dualStep);
        return primalStep + dualStep > 0;
    }

    private boolean solve(Accuracy accuracy) {
        boolean accepted = solver.solve(direction, accuracy);
        iterate.form.workers.checkStop();
        direction.primalLimit = boundary.along(iterate.xFactor, direction.dx);
        direction.dualLimit = boundary.along(iterate.zFactor, direction.dz);
        return accepted;
    }

    private void reach(double share) {
        primalStep = Math.min(1, share * direction.primalLimit);
        dualStep = Math.min(1, share * direction.dualLimit);
    }
}
