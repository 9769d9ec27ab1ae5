package dev.slackline.ipm.internal.path;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.method.TauResponse;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.matrices.VectorKernels;

/** The response to tau, for a path in this process's memory. */
public final class LocalResponse implements TauResponse {
    private final LocalPath<?> path;
    private final Iterate iterate;
    private final VectorKernels kernels;
    private final Direction point;
    private final Direction response;

    public LocalResponse(LocalPath<?> path) {
        this.path = path;
        iterate = path.iterate;
        kernels = path.kernels;
        point = Direction.towards(iterate);
        response = new Direction(iterate);
    }

    @Override
    public void removeShare(double share) {
        path.residualShare = share;
    }

    @Override
    public double takeResponse() {
        keepResponse();
        return 2 * (workOnColumns() - workOnRows());
    }

    /** Does the same, without the work. */
    public void keepResponse() {
        path.recover();
        response.combine(2, path.direction, 0, kernels);
        response.combine(1, point, 1, kernels);
    }

    @Override
    public double recoverSlope() {
        path.recover();
        return slope() + workOnColumns() - workOnRows();
    }

    /** Returns ds'z + s'dz. */
    public double slope() {
        Direction v = path.direction;
        int conic = iterate.conicZ.length;
        return kernels.dot(v.ds, iterate.z)
                + kernels.dot(iterate.s, v.dz)
                + Loops.FASTEST.dot(v.dx, iterate.conicZ, 0, conic)
                + Loops.FASTEST.dot(iterate.x, v.conicDz, 0, conic);
    }

    /** Returns the part of V's work that is a sum over the columns. */
    public double workOnColumns() {
        return kernels.dot(path.direction.dx, iterate.dualResidual)
                + kernels.dot(iterate.boundResidual, path.direction.dz);
    }

    @Override
    public void addResponse(double theta) {
        path.direction.combine(theta, response, 1, kernels);
        path.measure();
    }

    @Override
    public void removeFromGuess(double theta) {
        kernels.add(-theta, response.dx, path.direction.dx);
        kernels.add(-theta, response.dy, path.direction.dy);
    }

    @Override
    public void divideBy(double newTau, double theta) {
        path.direction.combine(-theta / newTau, point, 1 / newTau, kernels);
    }

    @Override
    public double stepShare() {
        return path.embeddedShare();
    }

    @Override
    public boolean isCentralAfter(double step) {
        return path.isCentralAfter(step);
    }

    private double workOnRows() {
        return kernels.dot(path.direction.dy, iterate.primalResidual);
    }
}
