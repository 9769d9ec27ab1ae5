package dev.slackline.problems.internal.check;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The units of an SDP, from its data alone. Each row of the matrices stands for a row of a linear program, whose entries
 * are the largest that each matrix has in that row. For diagonal blocks this is the program itself.
 *
 * @param rowSizes those entries, with a column for each of F1 to Fm
 * @param sides the same of F0
 * @param primal the units of x, and of the rows of S
 * @param dual the units of the rows of Y as columns, and of the equations Fi.Y = ci as rows
 */
public record SdpUnits(CsrMatrix rowSizes, IntToDoubleFunction sides, Units primal, Units dual, double objective) {
    public static SdpUnits of(BlockLayout layout, CsrMatrix matrices, IntToDoubleFunction cost) {
        int m = matrices.rows() - 1;
        CsrMatrix all = largestByRow(layout, matrices);
        double[] sides = new double[layout.order()];
        all.addRow(0, 1, sides);
        CsrMatrix byMatrix =
                RowSubsets.selecting(all, IntStream.rangeClosed(1, m).toArray());
        CsrMatrix rowSizes = byMatrix.transpose();
        IntToDoubleFunction costSizes = j -> Math.abs(cost.applyAsDouble(j));
        Units primal = new Units(sides.length, m).estimate(rowSizes, k -> sides[k], j -> 0);
        Units dual = new Units(m, sides.length).estimate(byMatrix, costSizes, k -> 0);
        double objective = ProgramUnits.objectiveUnit(m, j -> costSizes.applyAsDouble(j) * primal.ofColumn(j));
        return new SdpUnits(rowSizes, k -> sides[k], primal, dual, objective);
    }

    private static CsrMatrix largestByRow(BlockLayout layout, CsrMatrix matrices) {
        RowBuilder sizes = new RowBuilder(layout.order(), 0);
        double[] largest = new double[layout.order()];
        IntList touched = new IntList();
        for (int i = 0; i < matrices.rows(); i++) {
            for (int k = matrices.rowStart(i); k < matrices.rowEnd(i); k++) {
                Block block = layout.blockAt(matrices.column(k));
                int row = block.firstRow() + block.row(matrices.column(k));
                if (largest[row] == 0 && matrices.value(k) != 0) {
                    touched.add(row);
                }
                largest[row] = Math.max(largest[row], Math.abs(matrices.value(k)));
            }
            while (!touched.isEmpty()) {
                int row = touched.removeLast();
                sizes.add(row, largest[row]);
                largest[row] = 0;
            }
            sizes.endRow();
        }
        return sizes.build();
    }
}
