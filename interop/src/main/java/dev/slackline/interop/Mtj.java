package dev.slackline.interop;

import dev.slackline.krylov.Preconditioner;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import no.uib.cipr.matrix.sparse.FlexCompRowMatrix;

/** Conversions to and from Matrix Toolkits Java. Matrices and vectors are always copied. */
public final class Mtj {
    private Mtj() {}

    /** Returns the nonzeros of a matrix of any kind. */
    public static CsrMatrix toCsr(Matrix matrix) {
        TripletBuilder builder = CsrMatrix.builder(matrix.numRows(), matrix.numColumns());
        if (matrix.numRows() > 0 && matrix.numColumns() > 0) {
            for (MatrixEntry entry : withAllEntriesStored(matrix)) {
                if (entry.get() != 0) {
                    builder.add(entry.row(), entry.column(), entry.get());
                }
            }
        }
        return builder.build();
    }

    /** Returns a copy as MTJ's sparse matrix. */
    public static CompRowMatrix toMatrix(CsrMatrix matrix) {
        int[][] pattern = new int[matrix.rows()][];
        Arrays.setAll(
                pattern,
                i -> IntStream.range(matrix.rowStart(i), matrix.rowEnd(i))
                        .map(matrix::column)
                        .toArray());
        CompRowMatrix copy = new CompRowMatrix(matrix.rows(), matrix.columns(), pattern);
        Vectors.copy(matrix.values(), copy.getData());
        return copy;
    }

    /** Returns a copy of the elements. */
    public static double[] toArray(Vector vector) {
        return Matrices.getArray(vector);
    }

    /** Returns a copy as MTJ's vector. */
    public static DenseVector toVector(double[] elements) {
        return new DenseVector(elements);
    }

    /** Adapts a preconditioner that has been given its matrix, for a Krylov solver. The adapter is for one thread. */
    public static Preconditioner preconditioner(no.uib.cipr.matrix.sparse.Preconditioner ready, int size) {
        DenseVector in = new DenseVector(size);
        DenseVector out = new DenseVector(size);
        return (r, z) -> {
            Vectors.copy(r, in.getData());
            ready.apply(in, out.zero());
            Vectors.copy(out.getData(), z);
        };
    }

    /**
     * Adapts a kind of preconditioner for the interior methods, as in {@code Mtj.provider("mtj-ilu", ILU::new)}.
     *
     * @param constructor is called at each iterate, with a copy of the Newton matrix that it may keep and overwrite
     */
    public static PreconditionerProvider provider(
            String id, Function<CompRowMatrix, no.uib.cipr.matrix.sparse.Preconditioner> constructor) {
        return PreconditionerProvider.of(id, matrix -> new SystemPreconditioner() {
            private Preconditioner current = Preconditioner.IDENTITY;

            @Override
            public void update() {
                CompRowMatrix newton = toMatrix(matrix.toMatrix());
                no.uib.cipr.matrix.sparse.Preconditioner fresh = constructor.apply(new CompRowMatrix(newton));
                fresh.setMatrix(newton);
                current = preconditioner(fresh, matrix.rows());
            }

            @Override
            public void apply(double[] r, double[] z) {
                current.apply(r, z);
            }
        });
    }

    /** MTJ's symmetric and unit triangular kinds leave entries implied, and their iterators may skip those. */
    private static Matrix withAllEntriesStored(Matrix matrix) {
        if (matrix.getClass().getPackageName().equals(CompRowMatrix.class.getPackageName())) {
            return matrix;
        }
        Matrix explicit = new FlexCompRowMatrix(matrix.numRows(), matrix.numColumns());
        for (int i = 0; i < matrix.numRows(); i++) {
            for (int j = 0; j < matrix.numColumns(); j++) {
                if (matrix.get(i, j) != 0) {
                    explicit.set(i, j, matrix.get(i, j));
                }
            }
        }
        return explicit;
    }
}
