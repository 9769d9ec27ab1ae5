package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.internal.contact.ContactRows;
import dev.slackline.ipm.internal.contact.ContactScaling;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The entries of a contact problem's M, on a symmetric pattern of whole blocks: the rows of one constraint have the same
 * columns. So the matrix keeps its pattern when its constraints are rotated. A planar contact's third row has only a
 * diagonal, of zero.
 */
public final class ConstraintMatrix {
    public final CsrMatrix entries;

    /** For each entry the number of its mirror image. */
    private final int[] mirrors;

    private final double[] values;

    private final ContactRows rows;
    private final int dimension;

    /** Takes the rows and columns of M that {@code sources} names, where -1 stands for none. */
    public ConstraintMatrix(CsrMatrix m, int[] sources, ContactRows rows, int dimension) {
        this.rows = rows;
        this.dimension = dimension;
        int[] constraints = Vectors.filledInts(m.rows(), -1);
        for (int row = 0; row < sources.length; row++) {
            if (sources[row] >= 0) {
                constraints[sources[row]] = row < rows.firstBox() ? row / 3 : row - 2 * rows.cones;
            }
        }
        entries = aligned(m, sources, blockPattern(m, sources, constraints));
        values = new double[entries.nonzeros()];
        int[] next = IntStream.range(0, entries.rows()).map(entries::rowStart).toArray();
        mirrors = new int[values.length];
        Arrays.setAll(mirrors, k -> next[entries.column(k)]++);
    }

    private int firstRow(int constraint) {
        return constraint < rows.cones ? 3 * constraint : 2 * rows.cones + constraint;
    }

    /** Returns a constraint's number of rows, without any that is empty. */
    private int height(int constraint) {
        return constraint < rows.cones ? dimension : 1;
    }

    /** Returns the scaled matrix. One that should be symmetric is so exactly. */
    CsrMatrix transformed(UnitBlocks blocks, boolean symmetric) {
        transform(blocks.left, blocks.right, blocks.added);
        for (int k = 0; k < values.length; k++) {
            // A scaling that has overflowed gives a useless direction, which the method then refuses.
            values[k] = !Double.isFinite(values[k]) ? 0 : symmetric && mirrors[k] < k ? values[mirrors[k]] : values[k];
        }
        return entries.withValues(values);
    }

    /** Writes the values of L M R + D, where all three are laid out as in a {@link ContactScaling}. */
    private void transform(double[] left, double[] right, double[] added) {
        for (int row = 0; row < rows.size(); row++) {
            int start = entries.rowStart(row);
            if (row >= rows.firstBox()) {
                double factor = left[6 * rows.cones + row];
                for (int k = start; k < entries.rowEnd(row); k++) {
                    values[k] = factor * entries.value(k);
                }
            } else if (row % 3 < dimension) {
                combineRows(row, left);
            } else {
                values[start] = added[3 * row + 2];
                continue;
            }
            combineColumns(row, right, added);
        }
    }

    private void combineRows(int row, double[] left) {
        int start = entries.rowStart(row);
        int length = entries.rowLength(row);
        int first = entries.rowStart(row - row % 3);
        int third = dimension == 3 ? first + 2 * length : first;
        double thirdFactor = dimension == 3 ? left[3 * row + 2] : 0;
        for (int k = 0; k < length; k++) {
            values[start + k] = left[3 * row] * entries.value(first + k)
                    + left[3 * row + 1] * entries.value(first + length + k)
                    + thirdFactor * entries.value(third + k);
        }
    }

    private void combineColumns(int row, double[] right, double[] added) {
        int k = entries.rowStart(row);
        int end = entries.rowEnd(row);
        for (; k < end && entries.column(k) < rows.firstBox(); k += dimension) {
            int column = entries.column(k);
            int at = 3 * column;
            double v0 = values[k];
            double v1 = values[k + 1];
            double v2 = dimension == 3 ? values[k + 2] : 0;
            for (int j = 0; j < dimension; j++) {
                values[k + j] = v0 * right[at + j] + v1 * right[at + 3 + j] + v2 * right[at + 6 + j];
            }
            for (int j = 0; column == row - row % 3 && j < dimension; j++) {
                values[k + j] += added[3 * row + j];
            }
        }
        for (; k < end; k++) {
            int at = 6 * rows.cones + entries.column(k);
            values[k] = values[k] * right[at] + (entries.column(k) == row ? added[at] : 0);
        }
    }

    /** Returns which constraints meet, each with itself too. */
    private CsrMatrix blockPattern(CsrMatrix m, int[] sources, int[] constraints) {
        int count = rows.cones + rows.boxes;
        RowBuilder met = new RowBuilder(count, 0);
        int[] seenBy = Vectors.filledInts(count, -1);
        for (int constraint = 0; constraint < count; constraint++) {
            met.add(constraint, 1);
            for (int row = firstRow(constraint); row < firstRow(constraint) + height(constraint); row++) {
                for (int k = m.rowStart(sources[row]); k < m.rowEnd(sources[row]); k++) {
                    int other = constraints[m.column(k)];
                    if (other >= 0 && seenBy[other] != constraint && m.value(k) != 0) {
                        seenBy[other] = constraint;
                        met.add(other, 1);
                    }
                }
            }
            met.endRow();
        }
        CsrMatrix oneWay = met.build();
        return Blocks.sum(oneWay, oneWay.transpose());
    }

    private CsrMatrix aligned(CsrMatrix m, int[] sources, CsrMatrix blocks) {
        RowBuilder builder = new RowBuilder(rows.size(), m.nonzeros() + rows.size());
        double[] dense = new double[m.rows()];
        for (int constraint = 0; constraint < blocks.rows(); constraint++) {
            for (int row = firstRow(constraint); row < firstRow(constraint) + height(constraint); row++) {
                m.addRow(sources[row], 1, dense);
                for (int k = blocks.rowStart(constraint); k < blocks.rowEnd(constraint); k++) {
                    int first = firstRow(blocks.column(k));
                    for (int column = first; column < first + height(blocks.column(k)); column++) {
                        builder.add(column, dense[sources[column]]);
                    }
                }
                builder.endRow();
                m.addRow(sources[row], -1, dense);
            }
            if (height(constraint) == 2) {
                builder.add(firstRow(constraint) + 2, 0);
                builder.endRow();
            }
        }
        return builder.build();
    }
}
