package dev.slackline.interop;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.stream.IntStream;
import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.matrix.sparse.CRSMatrix;

/** Conversions to and from la4j. Matrices and vectors are always copied. */
public final class La4j {
    private La4j() {}

    /** Returns the nonzeros of a dense or sparse matrix. */
    public static CsrMatrix toCsr(Matrix matrix) {
        TripletBuilder builder = CsrMatrix.builder(matrix.rows(), matrix.columns());
        matrix.toRowMajorSparseMatrix().eachNonZero(builder::add);
        return builder.build();
    }

    /** Returns a copy as la4j's sparse matrix. */
    public static CRSMatrix toMatrix(CsrMatrix matrix) {
        int[] starts = IntStream.rangeClosed(0, matrix.rows())
                .map(i -> i == 0 ? 0 : matrix.rowEnd(i - 1))
                .toArray();
        int[] columns =
                IntStream.range(0, matrix.nonzeros()).map(matrix::column).toArray();
        return new CRSMatrix(matrix.rows(), matrix.columns(), matrix.nonzeros(), matrix.values(), columns, starts);
    }

    /** Returns a copy of the elements. */
    public static double[] toArray(Vector vector) {
        return Vectors.of(vector.length(), vector::get);
    }

    /** Returns a copy as la4j's vector. */
    public static Vector toVector(double[] elements) {
        return Vector.fromArray(elements.clone());
    }
}
