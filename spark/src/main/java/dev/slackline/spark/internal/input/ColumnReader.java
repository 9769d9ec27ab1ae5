package dev.slackline.spark.internal.input;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.NameTable;
import dev.slackline.sparse.internal.Growth;
import dev.slackline.support.internal.text.TextInput;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.unsafe.types.UTF8String;

/** Validates the records of columns, and looks up their rows. */
final class ColumnReader {
    static final int NAME = 0;
    private static final int COST = 1;
    private static final int LOWER = 2;
    private static final int UPPER = 3;
    private static final int ROWS = 4;
    private static final int VALUES = 5;
    private static final List<String> FIELDS = List.of("name", "cost", "lower", "upper", "entries", "entries");

    private final List<String> rowNames;
    private final NameTable rowNumbers = new NameTable();

    /** Each has a row above, and the place of its entry in the record below. */
    private long[] order = {};

    ColumnReader(List<String> rowNames) {
        this.rowNames = rowNames;
        for (String name : rowNames) {
            byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
            rowNumbers.intern(bytes, 0, bytes.length);
        }
    }

    /** Returns the records in the layout that {@link #read} expects. */
    static Dataset<Row> typed(Dataset<Row> columns) {
        Fields fields = new Fields(columns, "columns");
        List<Column> entries = fields.entries();
        return columns.select(
                fields.name(),
                fields.number("cost"),
                fields.number("lower"),
                fields.number("upper"),
                entries.get(0),
                entries.get(1));
    }

    /** Adds a record that has a name to a block, and returns the number of its entries. */
    int read(InternalRow record, BlockBuilder block) {
        UTF8String name = record.getUTF8String(NAME);
        for (int field = COST; field <= VALUES; field++) {
            if (record.isNullAt(field)) {
                throw fault(name, "has null as its '" + FIELDS.get(field) + "'");
            }
        }
        double cost = record.getDouble(COST);
        double lower = Bounds.widen(record.getDouble(LOWER));
        double upper = Bounds.widen(record.getDouble(UPPER));
        if (!Double.isFinite(cost)) {
            throw fault(name, "has the cost " + cost);
        }
        if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
            throw fault(name, "has the bounds " + lower + " and " + upper);
        }

        int length = readEntries(name, record.getArray(ROWS), record.getArray(VALUES), block);
        block.endColumn(name.getBytes(), cost, lower, upper);
        return length;
    }

    private int readEntries(UTF8String name, ArrayData rows, ArrayData values, BlockBuilder block) {
        int length = rows.numElements();
        order = Growth.atLeast(order, length);
        for (int k = 0; k < length; k++) {
            if (rows.isNullAt(k)) {
                throw fault(name, "has an entry with a null row");
            }
            order[k] = (long) rowNumber(name, rows.getUTF8String(k)) << Integer.SIZE | k;
        }
        Arrays.sort(order, 0, length);

        int previous = -1;
        for (int k = 0; k < length; k++) {
            int row = (int) (order[k] >>> Integer.SIZE);
            int place = (int) order[k];
            if (row == previous) {
                throw fault(name, "has two entries in row " + TextInput.quote(rowNames.get(row)));
            }
            if (values.isNullAt(place) || !Double.isFinite(values.getDouble(place))) {
                String value = values.isNullAt(place) ? "null" : Double.toString(values.getDouble(place));
                throw fault(name, "has " + value + " in row " + TextInput.quote(rowNames.get(row)));
            }
            block.addEntry(row, values.getDouble(place));
            previous = row;
        }
        return length;
    }

    private int rowNumber(UTF8String column, UTF8String row) {
        byte[] bytes = row.getBytes();
        int number = rowNumbers.find(bytes, 0, bytes.length);
        if (number == NameTable.ABSENT) {
            throw fault(column, "has an entry in the unknown row " + TextInput.quote(row.toString()));
        }
        return number;
    }

    private static IllegalArgumentException fault(UTF8String column, String what) {
        return new IllegalArgumentException("column " + TextInput.quote(column.toString()) + " " + what);
    }
}
