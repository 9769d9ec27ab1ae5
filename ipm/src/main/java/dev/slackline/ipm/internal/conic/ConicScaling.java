package dev.slackline.ipm.internal.conic;

import dev.slackline.problems.Cone;
import dev.slackline.problems.Program;
import dev.slackline.problems.internal.Equilibration;
import dev.slackline.problems.internal.presolve.Scaling;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/** Equilibrates an {@link UprightForm} with one factor for all the columns of a cone, so that the cone stays itself. */
final class ConicScaling {
    private ConicScaling() {}

    /** A cone of slacks is left out, and its rows have one factor, which its columns undo. */
    static Scaling of(UprightForm form) {
        Program program = form.program;
        int[] rowGroups = Vectors.identity(program.rows());
        int[] columnGroups = Vectors.identity(program.columns());
        for (Cone cone : form.cones) {
            Arrays.fill(
                    cone.first() < form.slackRows ? rowGroups : columnGroups, cone.first(), cone.end(), cone.first());
        }
        Equilibration factors =
                Equilibration.of(largestByGroup(program.matrix(), form.slackRows, rowGroups, columnGroups));
        double[] rows = Vectors.of(rowGroups.length, i -> factors.rowFactors()[rowGroups[i]]);
        double[] columns = Vectors.of(
                columnGroups.length, j -> j < form.slackRows ? 1 / rows[j] : factors.columnFactors()[columnGroups[j]]);
        return Scaling.withUnits(program, rows, columns);
    }

    /** Returns a matrix with the largest magnitude of each block, at the block's first row and column. */
    private static CsrMatrix largestByGroup(CsrMatrix a, int firstColumn, int[] rowGroups, int[] columnGroups) {
        RowBuilder result = new RowBuilder(a.columns(), a.nonzeros());
        double[] largest = new double[a.columns()];
        IntList touched = new IntList();
        for (int group = 0; group < a.rows(); group++) {
            for (int i = group; i < a.rows() && rowGroups[i] == group; i++) {
                for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                    int j = columnGroups[a.column(k)];
                    if (largest[j] == 0 && j >= firstColumn) {
                        touched.add(j);
                    }
                    largest[j] = Math.max(largest[j], Math.abs(a.value(k)));
                }
            }
            for (int k = 0; k < touched.size(); k++) {
                result.add(touched.get(k), largest[touched.get(k)]);
                largest[touched.get(k)] = 0;
            }
            touched.clear();
            result.endRow();
        }
        return result.build();
    }
}
