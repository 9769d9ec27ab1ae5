package dev.slackline.spark.internal.program;

import dev.slackline.ipm.internal.method.TauResponse;
import dev.slackline.ipm.internal.path.BoundedPath;
import dev.slackline.spark.internal.cluster.Journal;
import dev.slackline.spark.internal.shard.AllSlices;
import dev.slackline.spark.internal.shard.Slice;
import dev.slackline.sparse.internal.Vectors;

/** The response to tau of all slices. The rows' part of a direction's work needs the whole residual, which only the driver has. */
final class DistributedResponse implements TauResponse {
    private final AllSlices slices;
    private final DistributedPoint point;
    private final DistributedPath path;

    DistributedResponse(AllSlices slices, DistributedPoint point, DistributedPath path) {
        this.slices = slices;
        this.point = point;
        this.path = path;
    }

    @Override
    public void removeShare(double share) {
        path.residualShare = share;
        slices.update(slice -> slice.response().removeShare(share));
    }

    @Override
    public double takeResponse() {
        slices.update(slice -> slice.response().keepResponse());
        return 2 * withRows(slice -> slice.response().workOnColumns());
    }

    @Override
    public double recoverSlope() {
        slices.update(slice -> slice.orthant.complete());
        return withRows(slice -> slice.response().slope() + slice.response().workOnColumns());
    }

    @Override
    public void addResponse(double theta) {
        slices.update(slice -> slice.response().addResponse(theta));
        path.measureDirection();
    }

    @Override
    public void removeFromGuess(double theta) {
        slices.update(slice -> slice.response().removeFromGuess(theta));
    }

    @Override
    public void divideBy(double newTau, double theta) {
        slices.update(slice -> slice.response().divideBy(newTau, theta));
    }

    @Override
    public double stepShare() {
        return BoundedPath.EMBEDDED_SHARE;
    }

    private double withRows(Journal.Query<Slice, Double> ofColumns) {
        return slices.ask(ofColumns, Double::sum)
                - Vectors.dot(slices.own.direction().dy, point.figures().primalResidual);
    }
}
