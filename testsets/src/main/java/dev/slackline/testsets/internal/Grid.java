package dev.slackline.testsets.internal;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;

/** The inner points of a unit square or cube, {@code side} in each direction, numbered with the first axis fastest. */
public record Grid(int side, int dimensions) {
    public int points() {
        return stride(dimensions);
    }

    /** Returns how the number of a point changes with a step along an axis. */
    int stride(int axis) {
        return axis == 0 ? 1 : side * stride(axis - 1);
    }

    int position(int point, int axis) {
        return point / stride(axis) % side;
    }

    double coordinate(int point, int axis) {
        return (position(point, axis) + 1) / (side + 1.0);
    }

    /** Returns the negative Laplacian with zero boundary values, plus upwind differences for a diagonal wind. */
    public CsrMatrix diffusion(double wind) {
        double downwind = (side + 1.0) * (side + 1);
        double upwind = downwind + wind * (side + 1);
        RowBuilder matrix = new RowBuilder(points(), (2 * dimensions + 1) * points());
        for (int point = 0; point < points(); point++) {
            matrix.add(point, dimensions * (upwind + downwind));
            for (int axis = 0; axis < dimensions; axis++) {
                if (position(point, axis) > 0) {
                    matrix.add(point - stride(axis), -upwind);
                }
                if (position(point, axis) < side - 1) {
                    matrix.add(point + stride(axis), -downwind);
                }
            }
            matrix.endRow();
        }
        return matrix.build();
    }
}
