package dev.slackline.simplex.internal;

import dev.slackline.problems.Program;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows and bounds of a program that some multipliers lean on, as a program with no objective.
 *
 * @param rows the number that each of its rows has in the whole program
 * @param columns the same for its columns
 * @param multipliers those of its own rows
 */
public record Subsystem(Program program, List<Integer> rows, List<Integer> columns, List<Double> multipliers) {
    /** A column whose terms cancel to this share of themselves needs no bound. */
    private static final double CANCELLED = 1e-13;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Returns a whole program as its own part. */
    static Subsystem whole(Program program) {
        return part(program, Vectors.identity(program.rows()), Vectors.identity(program.columns()), k -> Double.NaN);
    }

    /** Keeps the side of each row, and the bound of each admitted column, that the multipliers price. */
    static Subsystem pricedBy(Program program, double[] y, IntPredicate admitted) {
        int n = program.columns();
        CsrMatrix a = program.matrix();
        int[] rows = IntStream.range(0, y.length)
                .filter(i ->
                        y[i] != 0 && Double.isFinite(Bounds.priced(y[i], program.rowLower(i), program.rowUpper(i))))
                .toArray();
        double[] z = new double[n];
        double[] terms = new double[n];
        for (int i : rows) {
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                z[a.column(k)] -= y[i] * a.value(k);
                terms[a.column(k)] += Math.abs(y[i] * a.value(k));
            }
        }
        Arrays.setAll(z, j -> admitted.test(j) && Math.abs(z[j]) > CANCELLED * terms[j] ? z[j] : 0);
        int[] columns = IntStream.range(0, n).filter(j -> terms[j] > 0).toArray();
        return part(program, rows, columns, k -> k < n ? z[k] : y[k - n]);
    }

    /** Returns the first column or row whose bounds cross, or null. */
    static @Nullable Subsystem crossedBounds(Program program) {
        int n = program.columns();
        for (int j = 0; j < n; j++) {
            if (program.lower(j) > program.upper(j)) {
                return part(program, new int[0], new int[] {j}, k -> Double.NaN);
            }
        }
        CsrMatrix a = program.matrix();
        for (int i = 0; i < program.rows(); i++) {
            if (program.rowLower(i) > program.rowUpper(i)) {
                int[] columns = IntStream.range(a.rowStart(i), a.rowEnd(i))
                        .map(a::column)
                        .toArray();
                return part(program, new int[] {i}, columns, k -> k < n ? 0 : Double.NaN);
            }
        }
        return null;
    }

    /** Returns the multipliers for all rows of the whole program. */
    public double[] rayOf(Program whole) {
        double[] ray = new double[whole.rows()];
        for (int i = 0; i < rows.size(); i++) {
            ray[rows.get(i)] = multipliers.get(i);
        }
        return ray;
    }

    boolean isProvedInfeasible(double tolerance) {
        return program.isProvedInfeasibleBy(Vectors.of(multipliers.size(), multipliers::get), tolerance);
    }

    /** Returns a part of this part, numbered as in the whole. */
    Subsystem narrowedTo(Subsystem inner) {
        return new Subsystem(
                inner.program,
                inner.rows.stream().map(rows::get).toList(),
                inner.columns.stream().map(columns::get).toList(),
                inner.multipliers);
    }

    /** Prices are given for the columns and then the rows. A positive one keeps the lower bound, and NaN keeps both. */
    private static Subsystem part(Program whole, int[] rows, int[] columns, IntToDoubleFunction prices) {
        double[] y = Vectors.of(rows.length, i -> prices.applyAsDouble(whole.columns() + rows[i]));
        double[] z = Vectors.of(columns.length, j -> prices.applyAsDouble(columns[j]));
        CsrMatrix keptRows = RowSubsets.selecting(whole.matrix(), rows);
        Program program = Program.minimize(new double[columns.length])
                .subjectTo(
                        RowSubsets.selecting(keptRows.transpose(), columns).transpose(),
                        Vectors.of(y.length, i -> y[i] <= 0 ? -INFINITY : whole.rowLower(rows[i])),
                        Vectors.of(y.length, i -> y[i] >= 0 ? INFINITY : whole.rowUpper(rows[i])))
                .bounds(
                        Vectors.of(z.length, j -> z[j] <= 0 ? -INFINITY : whole.lower(columns[j])),
                        Vectors.of(z.length, j -> z[j] >= 0 ? INFINITY : whole.upper(columns[j])))
                .names(
                        whole.name(),
                        Arrays.stream(rows).mapToObj(whole.rowNames()::get).toList(),
                        Arrays.stream(columns)
                                .mapToObj(whole.columnNames()::get)
                                .toList())
                .build();
        return new Subsystem(
                program,
                Arrays.stream(rows).boxed().toList(),
                Arrays.stream(columns).boxed().toList(),
                Arrays.stream(y)
                        .map(price -> Double.isNaN(price) ? 0 : price)
                        .boxed()
                        .toList());
    }
}
