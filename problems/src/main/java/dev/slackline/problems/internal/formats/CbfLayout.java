package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Cone;
import dev.slackline.problems.internal.PackedTriangle;
import dev.slackline.sparse.internal.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** The rows or the variables of a conic program as CBF numbers them: the scalars, and apart from them the matrices. */
public final class CbfLayout {
    private static final int SCALAR = -1;

    private final List<Cone> matrices;

    /** For each element, the number of its matrix. */
    private final int[] matrixOf;

    /** Its number among the scalars, or its place in the matrix's triangle. */
    private final int[] places;

    private final int[] scalars;

    public CbfLayout(int size, List<Cone> cones) {
        matrices = cones.stream()
                .filter(cone -> cone.kind() == Cone.Kind.SEMIDEFINITE)
                .toList();
        matrixOf = Vectors.filledInts(size, SCALAR);
        places = new int[size];
        for (int number = 0; number < matrices.size(); number++) {
            Cone matrix = matrices.get(number);
            for (int k = matrix.first(); k < matrix.end(); k++) {
                matrixOf[k] = number;
                places[k] = k - matrix.first();
            }
        }
        scalars = IntStream.range(0, size).filter(this::isScalar).toArray();
        for (int number = 0; number < scalars.length; number++) {
            places[scalars[number]] = number;
        }
    }

    public List<Cone> matrices() {
        return matrices;
    }

    public int scalarCount() {
        return scalars.length;
    }

    /** Returns the element that has a number among the scalars. */
    public int scalar(int number) {
        return scalars[number];
    }

    boolean isScalar(int element) {
        return matrixOf[element] == SCALAR;
    }

    /** Returns the number of a scalar, or of an entry's matrix. */
    int number(int element) {
        return isScalar(element) ? places[element] : matrixOf[element];
    }

    /** Returns an entry's row and column, each after a space. A scalar has none. */
    String position(int element) {
        return isScalar(element)
                ? ""
                : " " + PackedTriangle.order(places[element]) + " " + PackedTriangle.column(places[element]);
    }

    boolean isOffDiagonal(int element) {
        return !isScalar(element) && !PackedTriangle.isDiagonal(places[element]);
    }
}
