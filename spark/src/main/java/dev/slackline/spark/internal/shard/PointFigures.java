package dev.slackline.spark.internal.shard;

import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.sparse.internal.Vectors;
import java.io.Serializable;

/** The sums that describe an iterate. */
public final class PointFigures implements Serializable {
    private static final long serialVersionUID = 1;

    public final double[] primalResidual;
    public long pairs;
    public double gap;
    public double boundSquares;
    public double dualSquares;
    public double multiplierSquares;
    public double primalObjective;
    public double dualObjective;
    public double largestX;

    /** That which the proximal term has left in the last step. */
    public double squaredError;

    public PointFigures(Iterate iterate, double squaredError) {
        this.squaredError = squaredError;
        primalResidual = iterate.primalResidual;
        pairs = iterate.order();
        gap = iterate.gap();
        boundSquares = iterate.boundSquares();
        dualSquares = Math.pow(iterate.dualInfeasibility(), 2);
        multiplierSquares = Math.pow(iterate.multiplierNorm(), 2);
        primalObjective = iterate.primalObjective();
        dualObjective = iterate.dualObjective();
        largestX = Vectors.maxAbs(iterate.x);
    }

    public PointFigures merge(PointFigures other) {
        Merge.sum(primalResidual, other.primalResidual);
        pairs += other.pairs;
        gap += other.gap;
        boundSquares += other.boundSquares;
        dualSquares += other.dualSquares;
        multiplierSquares += other.multiplierSquares;
        primalObjective += other.primalObjective;
        dualObjective += other.dualObjective;
        largestX = Math.max(largestX, other.largestX);
        squaredError += other.squaredError;
        return this;
    }
}
