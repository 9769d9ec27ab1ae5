package dev.slackline.spark.internal.shard;

import dev.slackline.problems.internal.Equilibration;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.input.ColumnBlock;
import dev.slackline.sparse.internal.Vectors;
import java.io.Serializable;

/**
 * The scaling of a program, by powers of two. A column's factor follows from those of its rows, so it need not travel.
 *
 * @param rows the factors that equilibrate the rows
 * @param smallestShare the pass of {@link Equilibration} that the columns' factors come from; 0 leaves them at 1
 * @param primalUnit what a scaled x of 1 is, apart from its column's factor
 * @param costUnit what a scaled objective of 1 is; negative in a maximisation
 */
@SuppressWarnings("ArrayRecordComponent")
public record ScaleFactors(double[] rows, double smallestShare, double primalUnit, double costUnit)
        implements Serializable {
    /** The least and the largest scaled magnitude in each row. */
    public record Extremes(double[] smallest, double[] largest) implements Serializable {
        public Extremes merge(Extremes other) {
            return new Extremes(Merge.min(smallest, other.smallest), Merge.max(largest, other.largest));
        }
    }

    public double ofRow(int row) {
        return rows[row] / primalUnit;
    }

    public double ofColumn(ColumnBlock block, int column) {
        if (smallestShare == 0) {
            return primalUnit;
        }
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (int k = block.starts[column]; k < block.starts[column + 1]; k++) {
            double magnitude = Math.abs(block.values[k]) * rows[block.rows[k]];
            smallest = magnitude < smallest ? magnitude : smallest;
            largest = magnitude > largest ? magnitude : largest;
        }
        return primalUnit * Equilibration.factor(smallest, largest, smallestShare);
    }

    /** Measures the rows of a block whose columns alone are scaled. */
    public Extremes extremesOfRows(ColumnBlock block) {
        double[] smallest = Vectors.filled(rows.length, Double.POSITIVE_INFINITY);
        double[] largest = new double[rows.length];
        for (int j = 0; j < block.count(); j++) {
            double factor = ofColumn(block, j);
            for (int k = block.starts[j]; k < block.starts[j + 1]; k++) {
                int row = block.rows[k];
                double magnitude = Math.abs(block.values[k]) * factor;
                smallest[row] = magnitude < smallest[row] ? magnitude : smallest[row];
                largest[row] = magnitude > largest[row] ? magnitude : largest[row];
            }
        }
        return new Extremes(smallest, largest);
    }

    /** Returns row multipliers in the units of the program as a minimisation. */
    public double[] unscaledRows(double[] y) {
        return Vectors.of(rows.length, i -> Math.abs(costUnit) * ofRow(i) * y[i]);
    }
}
