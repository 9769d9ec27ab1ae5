package dev.slackline.spark.internal.shard;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.termination.Purpose;
import dev.slackline.spark.internal.input.ColumnBlock;
import dev.slackline.spark.internal.input.RowTable;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Products;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Puts the columns of a partition, and the slacks of the rows, into bounded form. */
public final class Slices {
    private Slices() {}

    static Slice ofColumns(
            ColumnBlock block, double[] columnFactors, ScaleFactors factors, Purpose purpose, double farThreshold) {
        double[] rowFactors = Vectors.of(factors.rows().length, factors::ofRow);
        RowBuilder scaled = new RowBuilder(rowFactors.length, block.values.length);
        for (int j = 0; j < block.count(); j++) {
            for (int k = block.starts[j]; k < block.starts[j + 1]; k++) {
                scaled.add(block.rows[k], rowFactors[block.rows[k]] * block.values[k] * columnFactors[j]);
            }
            scaled.endRow();
        }
        CsrMatrix columns = scaled.build();

        BoundedForm form = formOn(columns, farThreshold);
        for (int j = 0; j < block.count(); j++) {
            form.cost[j] = purpose.costFactor() * block.cost[j] * columnFactors[j] / factors.costUnit();
            form.lower[j] = block.lower[j] / columnFactors[j];
            form.upper[j] = block.upper[j] / columnFactors[j];
        }
        return new Slice(columns, form);
    }

    /** Returns the driver's slice. It has b, and a slack for each row that is no equation. */
    public static Slice ofRows(RowTable rows, ScaleFactors factors, double farThreshold) {
        int m = rows.count();
        double[] lower = Vectors.of(m, i -> factors.ofRow(i) * rows.lower()[i]);
        double[] upper = Vectors.of(m, i -> factors.ofRow(i) * rows.upper()[i]);
        int[] slackRows = IntStream.range(0, m).filter(i -> lower[i] < upper[i]).toArray();
        RowBuilder added = new RowBuilder(m, m);
        for (int row : slackRows) {
            added.add(row, -1);
            added.endRow();
        }
        CsrMatrix columns = added.build();

        BoundedForm form = formOn(columns, farThreshold);
        Arrays.setAll(form.rightHandSide, i -> form.sideOf(lower[i], upper[i]));
        for (int k = 0; k < slackRows.length; k++) {
            int i = slackRows[k];
            form.lower[k] = lower[i] - form.rightHandSide[i];
            form.upper[k] = upper[i] - form.rightHandSide[i];
        }
        return new Slice(columns, form);
    }

    /** A is kept by its columns only, and a task is one thread. */
    private static BoundedForm formOn(CsrMatrix columns, double farThreshold) {
        int n = columns.rows();
        Products a = new Products(columns.columns(), n, columns::applyTransposed, columns::apply);
        BoundedForm form = new BoundedForm(CsrMatrix.zero(n, n), a, Workers.owning(1));
        form.setFarThreshold(farThreshold);
        return form;
    }
}
