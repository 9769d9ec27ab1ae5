package dev.slackline.ipm.internal.path;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.method.EmbeddablePath;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.VectorKernels;
import org.jspecify.annotations.Nullable;

/** What all cones share when the iterate is in this process's memory: the directions and the right-hand side. */
public abstract class LocalPath<S> implements EmbeddablePath<S, RightHandSide> {
    public final Iterate iterate;
    final VectorKernels kernels;
    final RightHandSide side;
    Direction direction;

    /** The share of the residuals that a full step is to remove. */
    double residualShare = 1;

    private final Direction point;
    private @Nullable Direction spare;

    /** K, for which only a run in the embedding makes room. */
    private @Nullable Direction response;

    LocalPath(Iterate iterate) {
        this.iterate = iterate;
        kernels = new VectorKernels(iterate.form.workers);
        direction = new Direction(iterate);
        point = Direction.towards(iterate);
        side = new RightHandSide(iterate.form, direction);
    }

    /** Writes f and h for the target mu, less the second-order term of the present direction if that is asked. */
    abstract void writeTarget(double mu, boolean secondOrder);

    /** Writes them for a centrality corrector. By default that corrects once more for the second-order term. */
    void writeCentringTarget(double mu, StepLengths present) {
        writeTarget(mu, true);
    }

    /** Does the first half of {@link #complete}: it finds ds and dz. */
    abstract void recover();

    /** Does the second half: it finds the longest steps, and what they do to the gap. */
    abstract void measure();

    public final Direction direction() {
        return direction;
    }

    @Override
    public final RightHandSide aimAt(double mu) {
        writeTarget(mu, false);
        kernels.scale(residualShare, iterate.primalResidual, side.g);
        return side.fromZero(direction);
    }

    @Override
    public final RightHandSide correct(double mu) {
        writeTarget(mu, true);
        kernels.scale(residualShare, iterate.primalResidual, side.g);
        return side.from(direction);
    }

    @Override
    public final RightHandSide aimAtCentre(double mu, StepLengths present) {
        writeCentringTarget(mu, present);
        return setDirectionAside();
    }

    /** Returns the right-hand side, with a copy of the present direction as its guess. */
    final RightHandSide setDirectionAside() {
        Direction trial = spare == null ? new Direction(iterate) : spare;
        kernels.copy(direction.dx, trial.dx);
        kernels.copy(direction.dy, trial.dy);
        spare = direction;
        direction = trial;
        return side.from(direction);
    }

    final Direction directionSetAside() {
        return requireNonNull(spare);
    }

    @Override
    public final void undoCentring() {
        Direction rejected = direction;
        direction = directionSetAside();
        spare = rejected;
    }

    @Override
    public final void reach(double share, StepLengths steps) {
        steps.set(share * direction.primalLimit, share * direction.dualLimit);
    }

    @Override
    public final double gapAfter(double primalStep, double dualStep) {
        return direction.gapAfter(iterate.gap(), primalStep, dualStep);
    }

    @Override
    public final void removeShare(double share) {
        residualShare = share;
    }

    @Override
    public final double takeResponse() {
        recover();
        response = response == null ? new Direction(iterate) : response;
        response.setTo(2, direction, kernels);
        response.combine(1, point, 1, kernels);
        return 2 * (workOnColumns() - workOnRows());
    }

    @Override
    public final double recoverSlope() {
        recover();
        return slope() + workOnColumns() - workOnRows();
    }

    /** Returns ds'z + s'dz. */
    public final double slope() {
        int conic = iterate.conicZ.length;
        return kernels.dot(direction.ds, iterate.z)
                + kernels.dot(iterate.s, direction.dz)
                + Loops.FASTEST.dot(direction.dx, iterate.conicZ, 0, conic)
                + Loops.FASTEST.dot(iterate.x, direction.conicDz, 0, conic);
    }

    /** Returns the part of the direction's work that is a sum over the columns. */
    public final double workOnColumns() {
        return kernels.dot(direction.dx, iterate.dualResidual) + kernels.dot(iterate.boundResidual, direction.dz);
    }

    @Override
    public final void addResponse(double theta) {
        direction.combine(theta, requireNonNull(response), 1, kernels);
        measure();
    }

    @Override
    public final void removeFromGuess(double theta) {
        kernels.add(-theta, requireNonNull(response).dx, direction.dx);
        kernels.add(-theta, response.dy, direction.dy);
    }

    @Override
    public final void divideBy(double newTau, double theta) {
        direction.combine(-theta / newTau, point, 1 / newTau, kernels);
    }

    private double workOnRows() {
        return kernels.dot(direction.dy, iterate.primalResidual);
    }
}
