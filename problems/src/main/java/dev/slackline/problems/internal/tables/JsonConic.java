package dev.slackline.problems.internal.tables;

import com.google.gson.stream.JsonWriter;
import dev.slackline.problems.Cone;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.SavedStatus;
import dev.slackline.problems.internal.PackedTriangle;
import dev.slackline.problems.internal.formats.CbfLayout;
import dev.slackline.sparse.internal.Vectors;
import java.io.IOException;
import java.util.Locale;

/**
 * The vectors of a conic program in JSON: the scalars under a small letter, and the matrices whole under its capital.
 *
 * @param offDiagonal the factor from an element of the vector to the entry of its matrix
 */
record JsonConic(String key, CbfLayout layout, double offDiagonal) {
    static JsonConic variables(ConicProgram program) {
        return new JsonConic("x", new CbfLayout(program.columns(), program.columnCones()), 1);
    }

    static JsonConic multipliers(ConicProgram program) {
        return new JsonConic("y", new CbfLayout(program.linearPart().rows(), program.rowCones()), 0.5);
    }

    static JsonConic ray(ConicProgram program, SavedStatus status) {
        return status == SavedStatus.INFEASIBLE ? multipliers(program) : variables(program);
    }

    String matrixKey() {
        return key.toUpperCase(Locale.ROOT);
    }

    /** Returns the number of all entries of the whole matrices. */
    int matrixEntries() {
        return layout.matrices().stream()
                .mapToInt(matrix -> orderOf(matrix) * orderOf(matrix))
                .sum();
    }

    void write(JsonWriter out, double[] vector) throws IOException {
        JsonSolution.writeNumbers(out.name(key), Vectors.of(layout.scalarCount(), k -> vector[layout.scalar(k)]));
        out.name(matrixKey()).beginArray();
        for (Cone matrix : layout.matrices()) {
            double[] whole = new double[orderOf(matrix) * orderOf(matrix)];
            PackedTriangle.unpack(vector, matrix.first(), orderOf(matrix), offDiagonal, whole, 0);
            JsonSolution.writeNumbers(out, whole);
        }
        out.endArray();
    }

    /** Returns the vector for the scalars and for the matrices, one after another. */
    double[] join(double[] scalars, double[] matrices) {
        double[] vector = new double
                [scalars.length
                        + layout.matrices().stream().mapToInt(Cone::size).sum()];
        for (int k = 0; k < scalars.length; k++) {
            vector[layout.scalar(k)] = scalars[k];
        }
        int from = 0;
        for (Cone matrix : layout.matrices()) {

            PackedTriangle.pack(matrices, from, orderOf(matrix), 1 / offDiagonal, vector, matrix.first());
            from += orderOf(matrix) * orderOf(matrix);
        }
        return vector;
    }

    private static int orderOf(Cone matrix) {
        return PackedTriangle.order(matrix.size());
    }
}
