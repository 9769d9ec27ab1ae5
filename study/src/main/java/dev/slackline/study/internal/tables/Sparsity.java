package dev.slackline.study.internal.tables;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Mcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.internal.tables.SolutionFormat;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;

/**
 * A matrix's pattern as a small picture in text. Its lines are separated by slashes. Each character is a cell: a point
 * if it is empty, and otherwise a letter from a to i that rises with the logarithm of its count. The first line is
 * {@code ROWSxCOLUMNS}.
 */
public final class Sparsity {
    private static final int MOST_CELLS = 80;
    private static final int SHADES = 9;

    private final int rows;
    private final int columns;
    private final int[][] counts;

    private Sparsity(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        counts = new int[Math.min(rows, MOST_CELLS)][Math.min(columns, MOST_CELLS)];
    }

    /** Draws A, M, [P Q R], a Jacobian, or the union of an SDP's matrices. A matrix-free problem has no picture. */
    public static String of(Problem problem) {
        if (problem instanceof Sdp sdp) {
            BlockLayout layout = new BlockLayout(sdp.blockSizes());
            Sparsity picture = new Sparsity(layout.order(), layout.order());
            for (int k = 0; k < sdp.matrices().nonzeros(); k++) {
                int position = sdp.matrices().column(k);
                Block block = layout.blockAt(position);
                picture.mark(block.firstRow() + block.row(position), block.firstRow() + block.column(position));
            }
            return picture.text();
        }
        if (problem instanceof HorizontalLcp lcp) {
            return of(lcp.feasibilityProgram().matrix());
        }
        if (problem instanceof Mcp mcp) {
            return mcp.pattern().map(Sparsity::of).orElse("");
        }
        LinearOperator operator = operatorOf(problem);
        return Operators.isMatrixFree(operator) ? "" : of(Operators.toMatrix(operator));
    }

    public static String of(CsrMatrix matrix) {
        Sparsity picture = new Sparsity(matrix.rows(), matrix.columns());
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                picture.mark(i, matrix.column(k));
            }
        }
        return picture.text();
    }

    private static LinearOperator operatorOf(Problem problem) {
        if (problem instanceof ContactProblem contacts) {
            return contacts.operator();
        }
        return problem instanceof Lcp lcp ? lcp.operator() : ((Program) SolutionFormat.linearPart(problem)).operator();
    }

    private void mark(int row, int column) {
        int[] line = counts[(int) ((long) row * counts.length / rows)];
        line[(int) ((long) column * line.length / columns)]++;
    }

    private String text() {
        int most = Arrays.stream(counts).flatMapToInt(Arrays::stream).max().orElse(0);
        StringBuilder text = new StringBuilder(rows + "x" + columns);
        for (int[] line : counts) {
            text.append('/');
            for (int count : line) {
                text.append(
                        count == 0 ? '.' : (char) ('a' + (int) ((SHADES - 1) * Math.log1p(count) / Math.log1p(most))));
            }
        }
        return text.toString();
    }
}
