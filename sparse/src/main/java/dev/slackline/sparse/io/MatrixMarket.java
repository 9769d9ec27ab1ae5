package dev.slackline.sparse.io;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.InputException;
import dev.slackline.sparse.internal.matrices.MatrixMarketFile;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Reads and writes real matrices and vectors in Matrix Market format.
 *
 * <p>Reading takes coordinate and array files; real, integer and pattern values; and general, symmetric and
 * skew-symmetric storage. What is written reads back to the same bits.
 */
public final class MatrixMarket {
    private MatrixMarket() {}

    /** Reads a matrix. Entries given twice for the same position are summed. */
    public static CsrMatrix readMatrix(Path file) throws IOException {
        try {
            return MatrixMarketFile.read(file).toMatrix();
        } catch (InputFault fault) {
            throw fault.as(InputException::new);
        }
    }

    /** Reads a matrix of one column or one row. */
    public static double[] readVector(Path file) throws IOException {
        try {
            return MatrixMarketFile.read(file).toVector();
        } catch (InputFault fault) {
            throw fault.as(InputException::new);
        }
    }

    /** Writes a matrix in general coordinate form, whole or not at all. */
    public static void write(CsrMatrix matrix, Path file) throws IOException {
        TextOutput.write(file, out -> {
            out.write("%%MatrixMarket matrix coordinate real general\n");
            out.write(matrix.rows() + " " + matrix.columns() + " " + matrix.nonzeros() + "\n");
            for (int i = 0; i < matrix.rows(); i++) {
                for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                    out.write((i + 1) + " " + (matrix.column(k) + 1) + " " + Decimals.format(matrix.value(k)) + "\n");
                }
            }
        });
    }

    /** Writes a vector as an array of one column, whole or not at all. */
    public static void write(double[] vector, Path file) throws IOException {
        TextOutput.write(file, out -> {
            out.write("%%MatrixMarket matrix array real general\n");
            out.write(vector.length + " 1\n");
            for (double element : vector) {
                out.write(Decimals.format(element) + "\n");
            }
        });
    }
}
