package dev.slackline.study.internal.tables;

import dev.slackline.problems.internal.tables.Csv;
import dev.slackline.sparse.InputException;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The columns of a CSV file with a line for each row. The last column is the format's version, so a line that a kill has
 * cut short is known by its absence.
 */
public final class Table<R> {

    public static final int FORMAT_VERSION = 1;
    private static final String VERSION_COLUMN = "format_version";

    private final List<Column<R>> columns;
    private final Function<Cells, R> reader;

    /**
     * A column's name, and how a row fills its cell.
     *
     * @param required false for one that the files of the first release lack
     */
    record Column<R>(String name, Function<R, String> cell, boolean required) {
        static <R> Column<R> text(String name, Function<R, String> value) {
            return new Column<>(name, row -> Csv.cell(Csv.oneLine(value.apply(row))), true);
        }

        static <R> Column<R> number(String name, ToDoubleFunction<R> value) {
            return new Column<>(name, row -> Table.number(value.applyAsDouble(row)), true);
        }

        /** Returns this column for rows that lead to one of its own. */
        <S> Column<S> through(Function<S, R> owner) {
            return new Column<>(name, owner.andThen(cell), required);
        }

        Column<R> optional() {
            return new Column<>(name, cell, false);
        }
    }

    Table(List<Column<R>> columns, Function<Cells, R> reader) {
        this.columns = columns;
        this.reader = reader;
    }

    /** What is not finite is left empty. */
    public static String number(double value) {
        return Double.isFinite(value) ? Decimals.format(value) : "";
    }

    /** Returns a whole file. */
    public String text(List<R> rows) {
        return String.join(",", names()) + "\n" + lines(rows);
    }

    String lines(List<R> rows) {
        StringBuilder lines = new StringBuilder();
        for (R row : rows) {
            columns.forEach(column -> lines.append(column.cell.apply(row)).append(','));
            lines.append(FORMAT_VERSION).append('\n');
        }
        return lines.toString();
    }

    /** Reads a file, also after a spreadsheet has saved it. A missing file has no rows. */
    List<R> read(Path file) throws InputException {
        String text;
        try {
            text = Files.exists(file) ? withoutCutLine(TextInput.readUnicode(file)) : "";
        } catch (InputFault fault) {
            throw fault.as(InputException::new);
        }
        List<R> rows = new ArrayList<>();
        List<String> header = new ArrayList<>();
        Csv.forEachLine(file, text, (cells, line) -> {
            if (header.isEmpty()) {
                header.addAll(checkedHeader(cells));
            } else {
                rows.add(row(header, cells));
            }
        });
        return rows;
    }

    private List<String> names() {
        return Stream.concat(columns.stream().map(Column::name), Stream.of(VERSION_COLUMN))
                .toList();
    }

    /** The file is about to be written anew, so a column that is not ours would be lost. */
    private List<String> checkedHeader(List<String> cells) {
        List<String> header = Csv.names(cells);
        for (String name : header) {
            if (!name.isEmpty() && !names().contains(name)) {
                throw new IllegalArgumentException("the column " + TextInput.quote(name)
                        + " is from a later Slackline or from someone else; move it to a file of its own");
            }
        }
        for (String name : names()) {
            boolean optional = columns.stream().anyMatch(column -> column.name.equals(name) && !column.required);
            if (!header.contains(name) && !optional) {
                throw new IllegalArgumentException("the column '" + name + "' is missing");
            }
        }
        return header;
    }

    private R row(List<String> header, List<String> cells) {
        for (int k = 0; k < cells.size(); k++) {
            if (!cells.get(k).isEmpty() && (k >= header.size() || header.get(k).isEmpty())) {
                throw new IllegalArgumentException("a cell has no column; is there a decimal comma?");
            }
        }
        Cells named = new Cells(header, cells);
        if (named.count(VERSION_COLUMN) != FORMAT_VERSION) {
            throw new IllegalArgumentException(
                    "the format version " + named.count(VERSION_COLUMN) + " needs a later Slackline");
        }
        return reader.apply(named);
    }

    /** A last line with no end is whole only if it parses to as many cells as the first, and the last is filled. */
    private static String withoutCutLine(String text) {
        int start = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
        String separator = Csv.separatorOf(text);
        String last = text.substring(start);
        String first =
                Csv.withoutSeparatorLine(text).strip().lines().findFirst().orElse("");
        boolean whole = last.chars().filter(c -> c == '"').count() % 2 == 0
                && separators(last, separator) >= separators(first, separator)
                && !last.endsWith(separator);
        return whole ? text : text.substring(0, start);
    }

    private static long separators(String line, String separator) {
        return line.replaceAll("\"[^\"]*\"", "")
                .chars()
                .filter(c -> c == separator.charAt(0))
                .count();
    }
}
