package dev.slackline.study.internal.tables;

import dev.slackline.problems.internal.tables.Csv;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.TextInput;
import java.util.List;

/** One line of a table that has been read, by the names of its columns. */
final class Cells {
    private final List<String> header;
    private final List<String> cells;

    Cells(List<String> header, List<String> cells) {
        this.header = header;
        this.cells = cells;
    }

    String text(String column) {
        int index = header.indexOf(column);
        return index >= 0 && index < cells.size() ? Csv.textIn(cells.get(index)) : "";
    }

    /** An empty cell is NaN. */
    double number(String column) {
        String cell = text(column);
        double value = Decimals.parse(cell);
        if (Double.isNaN(value) && !cell.isEmpty()) {
            throw new IllegalArgumentException(column + ": " + Decimals.complaint(cell));
        }
        return value;
    }

    long count(String column) {
        double value = number(column);
        if (!(value >= 0 && value == Math.rint(value))) {
            throw new IllegalArgumentException(
                    column + ": " + TextInput.quote(text(column)) + " is not a whole number");
        }
        return (long) value;
    }

    int index(String column) {
        return (int) Math.min(Integer.MAX_VALUE - 1, count(column));
    }

    boolean flag(String column) {
        return Ids.find("value of " + column, text(column), List.of(true, false), String::valueOf);
    }
}
