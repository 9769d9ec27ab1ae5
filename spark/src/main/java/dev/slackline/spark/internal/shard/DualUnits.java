package dev.slackline.spark.internal.shard;

import dev.slackline.problems.internal.check.Units;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.input.ColumnBlock;
import java.io.Serializable;

/**
 * The {@link Units} of y and of the dual equations, as far as they have spread.
 *
 * @param multipliers the unit of each row's multiplier, which is infinite until it is reached
 */
@SuppressWarnings("ArrayRecordComponent")
public record DualUnits(double[] multipliers) implements Serializable {
    /** What the next layer of equations suggests for the multipliers that have no unit yet. */
    public record Suggestions(double[] logSums, double[] counts) implements Serializable {
        public Suggestions merge(Suggestions other) {
            return new Suggestions(Merge.sum(logSums, other.logSums), Merge.sum(counts, other.counts));
        }
    }

    public double ofEquation(ColumnBlock block, int column) {
        double unit = Math.max(Math.abs(block.cost[column]), largestTerm(block, column));
        return unit > 0 ? unit : Double.POSITIVE_INFINITY;
    }

    /** The equations of earlier layers have nothing left to suggest, so it need not be known which they are. */
    public Suggestions suggestions(ColumnBlock block) {
        Suggestions found = new Suggestions(new double[multipliers.length], new double[multipliers.length]);
        for (int j = 0; j < block.count(); j++) {
            double unit = block.cost[j] != 0 ? Math.abs(block.cost[j]) : largestTerm(block, j);
            for (int k = block.starts[j]; k < block.starts[j + 1] && unit > 0; k++) {
                int row = block.rows[k];
                if (Double.isInfinite(multipliers[row])) {
                    found.logSums[row] += Units.log(unit) - Units.log(block.values[k]);
                    found.counts[row]++;
                }
            }
        }
        return found;
    }

    private double largestTerm(ColumnBlock block, int column) {
        double largest = 0;
        for (int k = block.starts[column]; k < block.starts[column + 1]; k++) {
            double term = Math.abs(block.values[k]) * multipliers[block.rows[k]];
            largest = term > largest && term < Double.POSITIVE_INFINITY ? term : largest;
        }
        return largest;
    }
}
