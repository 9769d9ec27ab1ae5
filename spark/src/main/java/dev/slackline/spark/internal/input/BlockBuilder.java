package dev.slackline.spark.internal.input;

import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import java.io.ByteArrayOutputStream;

/** Gathers columns into a block. A column's entries come first, and then the rest of it. */
final class BlockBuilder {
    private final ByteArrayOutputStream text = new ByteArrayOutputStream();
    private final IntList nameStarts = new IntList();
    private final DoubleList cost = new DoubleList();
    private final DoubleList lower = new DoubleList();
    private final DoubleList upper = new DoubleList();
    private final IntList starts = new IntList();
    private final IntList rows = new IntList();
    private final DoubleList values = new DoubleList();

    BlockBuilder() {
        nameStarts.add(0);
        starts.add(0);
    }

    void addEntry(int row, double value) {
        if (value != 0) {
            rows.add(row);
            values.add(value);
        }
    }

    void endColumn(byte[] name, double itsCost, double itsLower, double itsUpper) {
        text.writeBytes(name);
        nameStarts.add(text.size());
        cost.add(itsCost);
        lower.add(itsLower);
        upper.add(itsUpper);
        starts.add(rows.size());
    }

    void addAll(ColumnBlock block) {
        for (int j = 0; j < block.count(); j++) {
            for (int k = block.starts[j]; k < block.starts[j + 1]; k++) {
                addEntry(block.rows[k], block.values[k]);
            }
            endColumn(block.names.bytesOf(j), block.cost[j], block.lower[j], block.upper[j]);
        }
    }

    ColumnBlock build() {
        ColumnNames names = new ColumnNames(text.toByteArray(), nameStarts.toArray());
        return new ColumnBlock(
                names,
                cost.toArray(),
                lower.toArray(),
                upper.toArray(),
                starts.toArray(),
                rows.toArray(),
                values.toArray());
    }
}
