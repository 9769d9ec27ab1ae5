package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.io.IOException;
import java.nio.file.Path;

/** The entries of a Matrix Market file. Memory grows with the entries really read, not with the header's claim. */
public final class MatrixMarketFile {
    /** Most rows or columns of a matrix. */
    public static final int LARGEST_DIMENSION = 500_000_000;

    /** Most entries of a matrix. */
    public static final int MOST_ENTRIES = 2_000_000_000;

    /** Beyond this dimension, a file must have an entry for at least one row in a thousand. */
    private static final int LARGEST_UNBACKED_DIMENSION = 10_000_000;

    private enum Symmetry {
        GENERAL,
        SYMMETRIC,
        SKEW
    }

    private final TextInput in;
    private final IntList rowIndices = new IntList();
    private final IntList columnIndices = new IntList();
    private final DoubleList values = new DoubleList();
    private boolean coordinate;
    private boolean pattern;
    private Symmetry symmetry = Symmetry.GENERAL;
    private int rows;
    private int columns;
    private long sizeLine;
    private long infinityLine;
    private boolean aboveDiagonal;
    private boolean belowDiagonal;

    private MatrixMarketFile(TextInput in) {
        this.in = in;
    }

    public static MatrixMarketFile read(Path file) throws IOException {
        try (TextInput in = TextInput.open(file)) {
            MatrixMarketFile contents = new MatrixMarketFile(in);
            contents.readBanner();
            contents.readEntries(contents.readSize());
            return contents;
        }
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Describes a fault in the file's dimensions. */
    public InputFault sizeError(String cause) {
        return in.errorAt(sizeLine, cause);
    }

    public CsrMatrix toMatrix() throws InputFault {
        requireFinite();
        TripletBuilder builder = CsrMatrix.builder(rows, columns);
        for (int k = 0; k < values.size(); k++) {
            int row = rowIndices.get(k);
            int column = columnIndices.get(k);
            builder.add(row, column, values.get(k));
            if (symmetry != Symmetry.GENERAL && row != column) {
                builder.add(column, row, symmetry == Symmetry.SKEW ? -values.get(k) : values.get(k));
            }
        }
        try {
            return builder.build();
        } catch (IllegalArgumentException overflow) {
            throw in.errorAt(0, "repeated entries sum to infinity");
        }
    }

    public double[] toVector() throws InputFault {
        requireFinite();
        return toBounds();
    }

    /** Returns a vector whose elements may be infinite. */
    public double[] toBounds() throws InputFault {
        if (rows != 1 && columns != 1) {
            throw sizeError("a vector needs one column, but this is a " + rows + " x " + columns + " matrix");
        }
        double[] vector = new double[rows * columns];
        for (int k = 0; k < values.size(); k++) {
            int index = rowIndices.get(k) + columnIndices.get(k);
            double sum = vector[index] + values.get(k);
            if (!Double.isFinite(sum) && vector[index] != 0) {
                throw in.errorAt(0, "the repeated entries of element " + (index + 1) + " have no finite sum");
            }
            vector[index] = vector[index] == 0 ? values.get(k) : sum;
        }
        return vector;
    }

    private void requireFinite() throws InputFault {
        if (infinityLine > 0) {
            throw in.errorAt(infinityLine, "the value is not a finite number");
        }
    }

    private void readBanner() throws InputFault {
        if (!in.nextLine()) {
            throw in.errorAt(1, "the file is empty");
        }
        if (!in.is(0, "%%MATRIXMARKET") && !in.is(0, "%MATRIXMARKET")) {
            throw in.error("expected '%%MatrixMarket matrix ...' but found " + in.quoted(0));
        }
        if (in.words() != 5 || !in.is(1, "MATRIX")) {
            throw in.error("the banner must read like '%%MatrixMarket matrix coordinate real general'");
        }
        coordinate = switch (in.keyword(2)) {
            case "COORDINATE" -> true;
            case "ARRAY" -> false;
            default -> throw in.error("the format " + in.quoted(2) + " is neither coordinate nor array");
        };
        pattern = switch (in.keyword(3)) {
            case "REAL", "DOUBLE", "INTEGER", "UNSIGNED-INTEGER" -> false;
            case "PATTERN" -> true;
            default -> throw in.error("values of kind " + in.quoted(3) + " are not supported, only real ones");
        };
        symmetry = switch (in.keyword(4)) {
            case "GENERAL" -> Symmetry.GENERAL;
            case "SYMMETRIC", "HERMITIAN" -> Symmetry.SYMMETRIC;
            case "SKEW-SYMMETRIC" -> Symmetry.SKEW;
            default -> throw in.error("unknown symmetry " + in.quoted(4));
        };
        if (pattern && !coordinate) {
            throw in.error("an array cannot be of kind 'pattern'");
        }
    }

    /** Returns how many entries the file promises. */
    private long readSize() throws InputFault {
        if (!nextData()) {
            throw in.error("the file ends before its size line");
        }
        sizeLine = in.lineNumber();
        if (in.words() != (coordinate ? 3 : 2)) {
            throw in.error("the size line must give rows" + (coordinate ? ", columns and entries" : " and columns"));
        }
        rows = dimension(0);
        columns = dimension(1);
        if (symmetry != Symmetry.GENERAL && rows != columns) {
            throw in.error("a " + rows + " x " + columns + " matrix cannot be symmetric");
        }
        long entries = coordinate ? in.count(2) : arrayEntries();
        if (entries > MOST_ENTRIES) {
            throw in.error(entries + " entries are beyond the limit of " + MOST_ENTRIES);
        }
        if (Math.max(rows, columns) > Math.max(LARGEST_UNBACKED_DIMENSION, 1000 * entries)) {
            throw in.error("a " + rows + " x " + columns + " matrix with only " + entries + " entries is refused");
        }
        return entries;
    }

    private int dimension(int word) throws InputFault {
        long dimension = in.count(word);
        if (dimension > LARGEST_DIMENSION) {
            throw in.error("the size " + in.quoted(word) + " is beyond the limit of " + LARGEST_DIMENSION);
        }
        return (int) dimension;
    }

    private long arrayEntries() {
        return switch (symmetry) {
            case GENERAL -> (long) rows * columns;
            case SYMMETRIC -> rows * (rows + 1L) / 2;
            case SKEW -> rows * (rows - 1L) / 2;
        };
    }

    private void readEntries(long promised) throws InputFault {
        int column = 0;
        int row = firstStoredRow(column);
        for (long entry = 0; entry < promised; entry++) {
            if (!nextData()) {
                throw in.error("the file ends after " + entry + " of the " + promised + " entries that it promises");
            }
            int expected = (coordinate ? 2 : 0) + (pattern ? 0 : 1);
            if (in.words() != expected) {
                throw in.error("expected " + expected + " numbers but found " + TextInput.quote(in.rest(0)));
            }
            double value = pattern ? 1 : in.numberOrInfinity(expected - 1);
            if (coordinate) {
                add(index(0, rows), index(1, columns), value);
                continue;
            }
            if (Double.doubleToRawLongBits(value) != 0) {
                add(row, column, value);
            }
            if (++row == rows) {
                row = firstStoredRow(++column);
            }
        }
        if (nextData()) {
            throw in.error("there are more entries than the " + promised + " that the size line promises");
        }
    }

    private int firstStoredRow(int column) {
        return switch (symmetry) {
            case GENERAL -> 0;
            case SYMMETRIC -> column;
            case SKEW -> column + 1;
        };
    }

    private int index(int word, int dimension) throws InputFault {
        long index = in.count(word);
        if (index < 1 || index > dimension) {
            String hint = index == 0 ? "; Matrix Market counts from 1" : "";
            throw in.error("the index " + in.quoted(word) + " is outside 1 to " + dimension + hint);
        }
        return (int) index - 1;
    }

    private void add(int row, int column, double value) throws InputFault {
        aboveDiagonal |= row < column;
        belowDiagonal |= row > column;
        if (symmetry != Symmetry.GENERAL && aboveDiagonal && belowDiagonal) {
            throw in.error("a symmetric file lists one triangle only; for both, say 'general' in the banner");
        }
        if (symmetry == Symmetry.SKEW && row == column && value != 0) {
            throw in.error("a skew-symmetric matrix has a zero diagonal");
        }
        if (Double.isInfinite(value) && infinityLine == 0) {
            infinityLine = in.lineNumber();
        }
        rowIndices.add(row);
        columnIndices.add(column);
        values.add(value);
    }

    private boolean nextData() throws InputFault {
        while (in.nextLine()) {
            if (in.initial(0) != '%') {
                return true;
            }
        }
        return false;
    }
}
