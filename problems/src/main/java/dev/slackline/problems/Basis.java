package dev.slackline.problems;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The status of each column and row of a linear program at a vertex. It is immutable.
 *
 * <p>The solver's bases are regular, with as many basics as rows. One that is given as a start need not be; it is mended.
 */
public final class Basis {
    private final List<BasisStatus> columns;
    private final List<BasisStatus> rows;

    private Basis(List<BasisStatus> columns, List<BasisStatus> rows) {
        this.columns = List.copyOf(columns);
        this.rows = List.copyOf(rows);
    }

    /** Copies the statuses of the columns and of the rows. */
    public static Basis of(List<BasisStatus> columns, List<BasisStatus> rows) {
        return new Basis(columns, rows);
    }

    /** Returns the statuses of the columns. */
    public List<BasisStatus> columns() {
        return columns;
    }

    /** Returns the statuses of the rows. */
    public List<BasisStatus> rows() {
        return rows;
    }

    /**
     * Returns a start from this basis for a program that may have gained rows and columns at its end. The new rows are
     * basic, and the new columns are not.
     *
     * @throws IllegalArgumentException if the program is smaller than the basis
     */
    public Solution asStartFor(Program program) {
        if (program.columns() < columns.size() || program.rows() < rows.size()) {
            throw new IllegalArgumentException("the basis has " + columns.size() + " columns and " + rows.size()
                    + " rows, which is too many for this " + program);
        }
        double[] zeros = new double[program.columns()];
        Basis extended = new Basis(
                padded(columns, program.columns(), BasisStatus.LOWER), padded(rows, program.rows(), BasisStatus.BASIC));
        return Solution.of(zeros, new double[program.rows()], zeros).withBasis(extended);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Basis other && columns.equals(other.columns) && rows.equals(other.rows);
    }

    @Override
    public int hashCode() {
        return Objects.hash(columns, rows);
    }

    @Override
    public String toString() {
        return "a basis for " + rows.size() + " rows and " + columns.size() + " columns";
    }

    private static List<BasisStatus> padded(List<BasisStatus> statuses, int length, BasisStatus filler) {
        List<BasisStatus> longer = new ArrayList<>(statuses);
        longer.addAll(Collections.nCopies(length - statuses.size(), filler));
        return longer;
    }
}
