package dev.slackline.spark.internal.program;

import dev.slackline.ipm.internal.form.FarBounds;
import dev.slackline.problems.internal.Equilibration;
import dev.slackline.problems.internal.check.Magnitudes;
import dev.slackline.spark.internal.input.ColumnBlock;
import dev.slackline.spark.internal.input.RowTable;
import dev.slackline.spark.internal.shard.ScaleFactors;
import dev.slackline.spark.internal.shard.Shard;
import dev.slackline.sparse.internal.Vectors;

/**
 * The scaling of {@link Scaling#equilibrating}, with one job for each pass.
 *
 * @param farThreshold the magnitude from which a scaled bound stands for infinity
 */
@SuppressWarnings("serial") // Its lambdas travel to the executors, and call private methods there.
record DistributedScaling(ScaleFactors factors, double farThreshold) {
    /** Finds the factors, and gives the partitions theirs. */
    static DistributedScaling applyTo(LoadedProgram program, boolean enabled) {
        RowTable rows = program.rows();
        ScaleFactors none = new ScaleFactors(Vectors.filled(rows.count(), 1), 0, 1, program.sign());
        ScaleFactors factors = enabled ? withUnits(program, equilibrated(program, none)) : none;
        program.shards().update(shard -> shard.scale(factors));

        FarBounds far = program.shards().ask(DistributedScaling::boundsOf, FarBounds::merge);
        for (int i = 0; i < rows.count(); i++) {
            far.add(factors.ofRow(i) * rows.lower()[i], factors.ofRow(i) * rows.upper()[i]);
        }
        return new DistributedScaling(factors, far.threshold());
    }

    private static ScaleFactors equilibrated(LoadedProgram program, ScaleFactors none) {
        ScaleFactors factors = none;
        for (double share : Equilibration.passes(
                program.census().largestEntry() / program.census().smallestEntry())) {
            ScaleFactors.Extremes found = program.ask(factors::extremesOfRows, ScaleFactors.Extremes::merge);
            double[] rows = Vectors.of(
                    program.rows().count(), i -> Equilibration.factor(found.smallest()[i], found.largest()[i], share));
            factors = new ScaleFactors(rows, share, 1, program.sign());
        }
        return factors;
    }

    /** Where x or the costs are typically below 1, they are brought up to it. */
    private static ScaleFactors withUnits(LoadedProgram program, ScaleFactors plain) {
        RowTable rows = program.rows();
        Magnitudes sides = program.ask(
                block -> Magnitudes.of(
                        block.count(),
                        j -> block.boundSize(j) == 0 ? 0 : block.boundSize(j) / plain.ofColumn(block, j)),
                Magnitudes::merge);
        sides.merge(Magnitudes.of(rows.count(), i -> plain.ofRow(i) * rows.sideSize(i)));
        double primalUnit = Equilibration.powerOfTwoNear(Math.min(1, sides.typical()));

        Magnitudes costs = program.ask(
                block -> Magnitudes.of(block.count(), j -> block.cost[j] * plain.ofColumn(block, j)),
                Magnitudes::merge);
        double objectiveUnit = Equilibration.powerOfTwoNear(Math.min(1, primalUnit * costs.typical()));
        return new ScaleFactors(plain.rows(), plain.smallestShare(), primalUnit, program.sign() * objectiveUnit);
    }

    private static FarBounds boundsOf(Shard shard) {
        ColumnBlock block = shard.columns();
        FarBounds far = new FarBounds();
        for (int j = 0; j < block.count(); j++) {
            far.add(block.lower[j] / shard.columnFactor(j), block.upper[j] / shard.columnFactor(j));
        }
        return far;
    }
}
