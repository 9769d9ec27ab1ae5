package dev.slackline.spark.internal.newton;

import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.shard.HeavyPart;
import java.util.Arrays;

/** The Jacobi preconditioner, for one job. */
final class GatheredDiagonal implements SystemPreconditioner {
    private final DistributedEquations equations;
    private double[] diagonal = {};

    GatheredDiagonal(DistributedEquations equations) {
        this.equations = equations;
    }

    @Override
    public void update() {
        diagonal = equations.slices.ask(slice -> new HeavyPart(slice, HeavyPart.CLASSES).diagonal, Merge::sum);
        Arrays.setAll(diagonal, i -> diagonal[i] + equations.delta());
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int i = 0; i < r.length; i++) {
            z[i] = r[i] / diagonal[i];
        }
    }

    @Override
    public long nonzeros() {
        return diagonal.length;
    }

    @Override
    public double applyWork() {
        return diagonal.length;
    }

    @Override
    public double updateWork() {
        return equations.work.product();
    }
}
