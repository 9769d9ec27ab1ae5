package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Cone;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Restates what CBF lacks. Bounds other than 0, and the second sides of ranges, become rows at the end. */
final class CbfForm {
    private final Program program;
    private final RowBuilder moreRows;
    private final DoubleList rowLower = new DoubleList();
    private final DoubleList rowUpper = new DoubleList();

    private CbfForm(Program program) {
        this.program = program;
        moreRows = new RowBuilder(program.columns(), 0);
    }

    static ConicProgram of(ConicProgram conic, Consumer<String> warnings) {
        Program program = conic.linearPart();
        if (program.quadratic().nonzeros() > 0) {
            throw new IllegalArgumentException(
                    "CBF has no quadratic objective; bound it by a variable in a quadratic constraint");
        }
        requireNoMatrixInMatrix(conic);
        Program restated = new CbfForm(program).restated();
        if (restated.rows() > program.rows()) {
            warnings.accept("CBF has no ranges, and no bounds but 0; they are written as "
                    + (restated.rows() - program.rows()) + " more rows");
        }
        return ConicProgram.of(restated, conic.rowCones(), conic.columnCones());
    }

    private static void requireNoMatrixInMatrix(ConicProgram conic) {
        CsrMatrix a = conic.linearPart().matrix();
        CbfLayout columns = new CbfLayout(a.columns(), conic.columnCones());
        for (Cone matrix : new CbfLayout(a.rows(), conic.rowCones()).matrices()) {
            if (!IntStream.range(a.rowStart(matrix.first()), a.rowEnd(matrix.end() - 1))
                    .map(a::column)
                    .allMatch(columns::isScalar)) {
                throw new IllegalArgumentException(
                        "CBF has no semidefinite constraint on a semidefinite variable, as at row " + matrix.first());
            }
        }
    }

    private Program restated() {
        for (int i = 0; i < program.rows(); i++) {
            rowLower.add(program.rowLower(i));
            rowUpper.add(isRange(i) ? Double.POSITIVE_INFINITY : program.rowUpper(i));
        }
        for (int i = 0; i < program.rows(); i++) {
            if (isRange(i)) {
                RowSubsets.append(program.matrix(), i, moreRows);
                endRow(Double.NEGATIVE_INFINITY, program.rowUpper(i));
            }
        }
        int n = program.columns();
        IntStream.range(0, n).forEach(this::addBounds);
        return program.toBuilder()
                .subjectTo(Blocks.above(program.matrix(), moreRows.build()), rowLower.toArray(), rowUpper.toArray())
                .bounds(
                        Vectors.of(n, j -> program.lower(j) == 0 ? 0 : Double.NEGATIVE_INFINITY),
                        Vectors.of(n, j -> program.upper(j) == 0 ? 0 : Double.POSITIVE_INFINITY))
                .build();
    }

    private boolean isRange(int row) {
        return program.rowLower(row) != program.rowUpper(row)
                && Double.isFinite(program.rowUpper(row) - program.rowLower(row));
    }

    private void addBounds(int column) {
        double lower = program.lower(column);
        double upper = program.upper(column);
        if (Double.isFinite(lower) && lower != 0) {
            moreRows.add(column, 1);
            endRow(lower, lower == upper ? upper : Double.POSITIVE_INFINITY);
        }
        if (Double.isFinite(upper) && upper != 0 && upper != lower) {
            moreRows.add(column, 1);
            endRow(Double.NEGATIVE_INFINITY, upper);
        }
    }

    private void endRow(double lower, double upper) {
        moreRows.endRow();
        rowLower.add(lower);
        rowUpper.add(upper);
    }
}
