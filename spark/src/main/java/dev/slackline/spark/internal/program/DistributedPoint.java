package dev.slackline.spark.internal.program;

import dev.slackline.ipm.internal.form.DataSize;
import dev.slackline.ipm.internal.method.InteriorPoint;
import dev.slackline.spark.internal.cluster.Journal;
import dev.slackline.spark.internal.shard.AllSlices;
import dev.slackline.spark.internal.shard.PointFigures;
import dev.slackline.spark.internal.shard.Slice;
import dev.slackline.sparse.internal.Vectors;

/** The figures of the whole iterate, as the last job that measured it has left them. */
final class DistributedPoint extends InteriorPoint {
    final DataSize sides;
    final DataSize costs;
    private final AllSlices slices;
    private PointFigures figures;

    DistributedPoint(AllSlices slices) {
        this.slices = slices;
        sides = DataSize.of(slices.own.iterate.form.rightHandSide);
        costs = slices.ask(slice -> DataSize.of(slice.iterate.form.cost), DataSize::merge);
        figures = new PointFigures(slices.own.iterate, 0);
    }

    void measure() {
        measure(slice -> new PointFigures(slice.iterate, 0));
    }

    void measure(Journal.Query<Slice, PointFigures> query) {
        figures = slices.ask(query, PointFigures::merge);
        gap = figures.gap;
        primalInfeasibility =
                Math.sqrt(Vectors.dot(figures.primalResidual, figures.primalResidual) + figures.boundSquares);
        dualInfeasibility = Math.sqrt(figures.dualSquares);
        multiplierNorm = Math.sqrt(figures.multiplierSquares);
        primalObjective = figures.primalObjective;
        dualObjective = figures.dualObjective;
    }

    PointFigures figures() {
        return figures;
    }

    double[] y() {
        return slices.own.iterate.y;
    }

    /** Beyond two billion pairs, only {@link #mu} counts them all. */
    @Override
    public int order() {
        return (int) Math.min(Integer.MAX_VALUE, figures.pairs);
    }

    @Override
    public double mu() {
        return figures.gap / (double) Math.max(1, figures.pairs);
    }

    @Override
    public double rightHandSideNorm() {
        return sides.norm();
    }

    @Override
    public double costNorm() {
        return costs.norm();
    }
}
