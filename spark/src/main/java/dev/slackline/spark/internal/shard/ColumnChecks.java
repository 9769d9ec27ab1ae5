package dev.slackline.spark.internal.shard;

import dev.slackline.problems.internal.check.OptimalityErrors;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.input.ColumnBlock;
import java.io.Serializable;
import java.util.BitSet;

/** The columns' part of the check of a point, on the data as the user gave them. The driver adds the rows' part. */
public final class ColumnChecks {
    private ColumnChecks() {}

    /** What the columns have found, with Ax and |A| |x| for the rows, and the rows that have a variable in use. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Partial(OptimalityErrors found, double[] activity, double[] terms, BitSet inUse)
            implements Serializable {
        public Partial merge(Partial later) {
            inUse.or(later.inUse);
            return new Partial(
                    found.merge(later.found),
                    Merge.sum(activity, later.activity),
                    Merge.sum(terms, later.terms),
                    inUse);
        }
    }

    /** Checks the candidate with the duals y, of which some may lean on a missing bound. */
    public static Partial optimality(
            Shard shard, double sign, double[] y, double[] unbackedY, PrimalUnits primalUnits, DualUnits dualUnits) {
        ColumnBlock block = shard.columns();
        double[] x = shard.point(Shard.Slot.CANDIDATE).x();
        double[] z = shard.point(Shard.Slot.CANDIDATE).z();
        OptimalityErrors errors = new OptimalityErrors(sign);
        for (int j = 0; j < x.length; j++) {
            double cost = block.cost[j];
            errors.addObjective(x[j], cost, 0);
            errors.addBounded(
                    x[j], Math.abs(x[j]), z[j], block.lower[j], block.upper[j], primalUnits.ofColumn(block, j));

            double residual = Math.abs(cost - block.price(j, y) - z[j]);
            double unbacked =
                    Math.abs(errors.unbacked(z[j], block.lower[j], block.upper[j])) + block.priceTerms(j, unbackedY);
            double terms = block.priceTerms(j, y) + Math.abs(z[j]);
            errors.addDualEquation(residual + unbacked, terms, cost, dualUnits.ofEquation(block, j));
        }
        return withActivity(errors, block, x, y.length, primalUnits);
    }

    private static Partial withActivity(
            OptimalityErrors found, ColumnBlock block, double[] x, int rows, PrimalUnits units) {
        Partial partial = new Partial(found, new double[rows], new double[rows], new BitSet());
        for (int j = 0; j < x.length; j++) {
            boolean isInUse = OptimalityErrors.isInUse(x[j], units.ofColumn(block, j));
            for (int k = block.starts[j]; k < block.starts[j + 1]; k++) {
                partial.activity[block.rows[k]] += block.values[k] * x[j];
                partial.terms[block.rows[k]] += Math.abs(block.values[k] * x[j]);
                if (isInUse) {
                    partial.inUse.set(block.rows[k]);
                }
            }
        }
        return partial;
    }
}
