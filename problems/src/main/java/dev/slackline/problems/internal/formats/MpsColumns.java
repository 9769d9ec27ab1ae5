package dev.slackline.problems.internal.formats;

import static java.util.Objects.requireNonNull;

import dev.slackline.problems.internal.NameTable;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The COLUMNS section of an MPS file. */
final class MpsColumns {
    private static final int NAME_FIELD_END = 12;

    private final MpsLine line;
    private final TextInput in;
    private final MpsRows rows;
    private final NameTable names = new NameTable();
    private final DoubleList costs = new DoubleList();
    private final BitSet markedInteger = new BitSet();
    private @Nullable RowBuilder transpose;

    /** For each row, the last column with an entry in it, and that entry. */
    private int[] lastColumn = {};

    private double[] lastValue = {};
    private boolean hasCost;
    private boolean betweenMarkers;
    private int lastFound = -1;

    MpsColumns(MpsLine line, MpsRows rows) {
        this.line = line;
        this.rows = rows;
        in = line.in;
    }

    int count() {
        return names.size();
    }

    String name(int column) {
        return names.name(column);
    }

    List<String> nameList() {
        return names.select(Vectors.identity(count()));
    }

    double[] costs() {
        return costs.toArray();
    }

    boolean isMarkedInteger(int column) {
        return markedInteger.get(column);
    }

    boolean knows(int word) {
        return line.find(names, word) != NameTable.ABSENT;
    }

    /** Returns the column that a word names. Later sections mostly go in order, which saves the hash lookup. */
    int column(int word) throws InputFault {
        boolean isNext = lastFound + 1 < count() && line.matches(names, lastFound + 1, word);
        lastFound = isNext ? lastFound + 1 : line.find(names, word);
        if (lastFound == NameTable.ABSENT) {
            // Several writers leave a column out of COLUMNS if it has no entries.
            line.warn(
                    in.lineNumber(),
                    "the column " + in.quoted(word) + " is not in COLUMNS; it is added with no entries");
            lastFound = line.intern(names, word);
            appendColumn();
        }
        return lastFound;
    }

    void readLine(boolean fixed) throws InputFault {
        if (in.words() == 3
                && (in.is(1, "'MARKER'") || (in.is(1, "MARKER") && in.keyword(2).contains("INT")))) {
            readMarker();
            return;
        }
        // In fixed format a blank name stands for the column of the line before.
        int first = fixed && count() > 0 && in.column(0) >= NAME_FIELD_END ? 0 : 1;
        if (in.words() != first + 2 && in.words() != first + 4) {
            throw line.malformed("a column and one or two pairs of row and value");
        }
        if (first == 1 && (count() == 0 || !line.matches(names, count() - 1, 0))) {
            beginColumn();
        }
        for (int word = first; word < in.words(); word += 2) {
            readEntry(word);
        }
    }

    CsrMatrix matrix() {
        if (transpose == null) {
            return CsrMatrix.zero(rows.constraints(), 0);
        }
        transpose.endRow();
        return transpose.build().transpose();
    }

    private void readMarker() throws InputFault {
        betweenMarkers = switch (in.keyword(2).replace("'", "")) {
            case "INTORG" -> true;
            case "INTEND" -> false;
            default -> throw in.error("the marker " + in.word(2) + " is not supported, only INTORG and INTEND");
        };
    }

    private void beginColumn() throws InputFault {
        if (line.intern(names, 0) < costs.size()) {
            throw in.error("the column " + in.quoted(0) + " appears again; its entries must stand together");
        }
        if (betweenMarkers) {
            line.requireRelaxed("the marked column " + in.quoted(0));
            markedInteger.set(costs.size());
        }
        appendColumn();
    }

    private void appendColumn() {
        if (transpose == null) {
            transpose = new RowBuilder(rows.constraints(), 0);
            lastColumn = Vectors.filledInts(rows.constraints(), -1);
            lastValue = new double[rows.constraints()];
        } else {
            transpose.endRow();
        }
        costs.add(0);
        hasCost = false;
    }

    private void readEntry(int word) throws InputFault {
        int row = rows.role(word);
        double value = in.number(word + 1);
        int column = count() - 1;
        if (row == MpsRows.OBJECTIVE) {
            if (hasCost) {
                noteRepeat(costs.get(column), value, word);
            }
            costs.set(column, value);
            hasCost = true;
        } else if (row >= 0 && lastColumn[row] == column) {
            noteRepeat(lastValue[row], value, word);
        } else if (row >= 0) {
            lastColumn[row] = column;
            lastValue[row] = value;
            if (value != 0) {
                requireNonNull(transpose).add(row, value);
            }
        }
    }

    private void noteRepeat(double earlier, double value, int word) throws InputFault {
        String what = "the entry of column " + TextInput.quote(name(count() - 1)) + " in row";
        line.agreeing(earlier, value, what, word);
        line.warn(in.lineNumber(), what + " " + in.quoted(word) + " is repeated; it counts once");
    }
}
