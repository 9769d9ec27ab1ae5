package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.function.BiConsumer;

/** Matrices made of two blocks. The result is a {@link CsrMatrix} if both blocks are, and otherwise for one thread. */
public final class Blocks {
    private Blocks() {}

    /** Returns [left, right]. */
    public static LinearOperator sideBySide(LinearOperator left, LinearOperator right) {
        if (left instanceof CsrMatrix first && right instanceof CsrMatrix second) {
            return beside(first, second);
        }
        double[] leftPart = new double[left.columns()];
        double[] rightPart = new double[right.columns()];
        double[] image = new double[left.rows()];
        BiConsumer<double[], double[]> product = (x, y) -> {
            System.arraycopy(x, 0, leftPart, 0, leftPart.length);
            System.arraycopy(x, leftPart.length, rightPart, 0, rightPart.length);
            left.apply(leftPart, y);
            right.apply(rightPart, image);
            Loops.FASTEST.combine(1, image, 1, y, 0, y.length);
        };
        return new Products(image.length, leftPart.length + rightPart.length, product, (x, y) -> {
            left.applyTransposed(x, leftPart);
            right.applyTransposed(x, rightPart);
            Vectors.copy(leftPart, y);
            System.arraycopy(rightPart, 0, y, leftPart.length, rightPart.length);
        });
    }

    /** Returns a multiple of the identity. */
    public static CsrMatrix scalar(int n, double value) {
        return CsrMatrix.of(n, n, Vectors.identity(n + 1), Vectors.identity(n), Vectors.filled(n, value));
    }

    public static CsrMatrix sum(CsrMatrix one, CsrMatrix other) {
        RowBuilder sum = new RowBuilder(one.columns(), one.nonzeros() + other.nonzeros());
        for (int i = 0; i < one.rows(); i++) {
            RowSubsets.append(one, i, sum);
            RowSubsets.append(other, i, sum);
            sum.endRow();
        }
        return sum.build();
    }

    public static CsrMatrix above(CsrMatrix top, CsrMatrix bottom) {
        return beside(top.transpose(), bottom.transpose()).transpose();
    }

    public static CsrMatrix beside(CsrMatrix first, CsrMatrix second) {
        RowBuilder builder = new RowBuilder(first.columns() + second.columns(), first.nonzeros() + second.nonzeros());
        for (int i = 0; i < first.rows(); i++) {
            RowSubsets.append(first, i, builder);
            for (int k = second.rowStart(i); k < second.rowEnd(i); k++) {
                builder.add(first.columns() + second.column(k), second.value(k));
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** Returns [top; bottom]. */
    public static LinearOperator stacked(LinearOperator top, LinearOperator bottom) {
        return Operators.transpose(sideBySide(Operators.transpose(top), Operators.transpose(bottom)));
    }

    /** Returns a square matrix with empty rows and columns added, up to some order. */
    public static CsrMatrix padded(CsrMatrix square, int order) {
        int added = order - square.rows();
        return above(beside(square, CsrMatrix.zero(square.rows(), added)), CsrMatrix.zero(added, order));
    }
}
