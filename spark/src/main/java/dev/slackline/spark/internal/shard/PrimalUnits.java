package dev.slackline.spark.internal.shard;

import dev.slackline.problems.internal.check.Magnitudes;
import dev.slackline.problems.internal.check.Units;
import dev.slackline.spark.internal.input.ColumnBlock;
import java.io.Serializable;

/**
 * The {@link Units} of x and of the rows, as far as they have spread. A column's unit follows from those of its rows, so
 * it need not travel.
 *
 * @param layers the step of the spreading that reached each row; 0 for a row with a side
 * @param logUnits the logarithm of the unit that each row passes on
 */
@SuppressWarnings("ArrayRecordComponent")
public record PrimalUnits(int[] layers, double[] logUnits, double typicalLog) implements Serializable {
    public static final int UNREACHED = Integer.MAX_VALUE;

    public double ofColumn(ColumnBlock block, int column) {
        double meanLog = meanSuggestion(block, column);
        return Double.isNaN(meanLog) ? Double.POSITIVE_INFINITY : Units.settled(meanLog, typicalLog);
    }

    /** Returns the mean suggestions of the columns that have any. */
    public Magnitudes suggestions(ColumnBlock block) {
        return Magnitudes.of(block.count(), j -> {
            double meanLog = meanSuggestion(block, j);
            return Double.isNaN(meanLog) ? 0 : Units.settled(meanLog, Double.NEGATIVE_INFINITY);
        });
    }

    /** Returns each row's largest term at the units that are known. */
    public double[] largestTerms(ColumnBlock block) {
        double[] largest = new double[layers.length];
        for (int j = 0; j < block.count(); j++) {
            double unit = ofColumn(block, j);
            for (int k = block.starts[j]; k < block.starts[j + 1]; k++) {
                double term = Math.abs(block.values[k]) * unit;
                if (term > largest[block.rows[k]] && term < Double.POSITIVE_INFINITY) {
                    largest[block.rows[k]] = term;
                }
            }
        }
        return largest;
    }

    /** Only the first layer to reach a column has a say. Returns NaN if none has. */
    private double meanSuggestion(ColumnBlock block, int column) {
        double bound = block.boundSize(column);
        int firstLayer = bound > 0 ? 0 : UNREACHED - 1;
        double sum = bound > 0 ? Units.log(bound) : 0;
        int count = bound > 0 ? 1 : 0;
        for (int k = block.starts[column]; k < block.starts[column + 1]; k++) {
            int row = block.rows[k];
            if (layers[row] < firstLayer) {
                firstLayer = layers[row];
                sum = 0;
                count = 0;
            }
            if (layers[row] == firstLayer) {
                sum += logUnits[row] - Units.log(block.values[k]);
                count++;
            }
        }
        return sum / count;
    }
}
