package dev.slackline.direct.internal.blocks;

import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Tridiagonal;
import java.util.SplittableRandom;

/**
 * Finds the step at which LL' + tD stops being positive definite, from the least eigenvalue of L^-1 D L^-T.
 *
 * <p>The Lanczos process approaches that eigenvalue from above, so the step may be a little too long.
 */
public final class ConeBoundary {
    /** No step is longer than 1, so a boundary beyond this is as good as none. */
    private static final double FAR = 1e3;

    // An extreme eigenvalue has a few digits after some tens of Lanczos steps.
    private static final int MOST_STEPS = 48;

    // The estimate has settled if, over so many steps, it moves by less than this share.
    private static final int STEPS_BETWEEN_ESTIMATES = 6;
    private static final double SETTLED = 2e-3;

    private final BlockLayout layout;
    private final Tridiagonal projection = new Tridiagonal();
    private final double[] seed;
    private final double[] basis;
    private final double[] vector;
    private final double[] image;

    public ConeBoundary(BlockLayout layout) {
        this.layout = layout;
        int largest = layout.largestOrder();
        seed = new SplittableRandom(1).doubles(largest, -1, 1).toArray();
        basis = new double[MOST_STEPS * largest];
        vector = new double[largest];
        image = new double[largest];
    }

    /** Returns the step, given the Cholesky factor L and the direction D, whose blocks are dense. */
    public double along(double[] factor, double[] direction) {
        double least = -1 / FAR;
        for (Block block : layout.blocks()) {
            least = Math.min(least, leastEigenvalue(block, factor, direction));
        }
        return -1 / least;
    }

    private double leastEigenvalue(Block block, double[] factor, double[] direction) {
        int n = block.order();
        int steps = Math.min(n, MOST_STEPS);
        System.arraycopy(seed, 0, image, 0, n);
        double length = Math.sqrt(Loops.FASTEST.dot(image, image, 0, n));
        double estimate = Double.POSITIVE_INFINITY;
        projection.clear();
        for (int step = 0; step < steps && length > 0; step++) {
            for (int i = 0; i < n; i++) {
                vector[i] = image[i] / length;
            }
            System.arraycopy(vector, 0, basis, step * n, n);
            multiply(block, factor, direction);
            projection.add(length, Loops.FASTEST.dot(basis, step * n, image, 0, n));
            length = orthogonalise(n, step + 1);
            if (projection.size() % STEPS_BETWEEN_ESTIMATES == 0) {
                double before = estimate;
                estimate = projection.eigenvalue(0, SETTLED / 100);
                if (before - estimate <= SETTLED * Math.max(1, -estimate)) {
                    return estimate;
                }
            }
        }
        return projection.eigenvalue(0, SETTLED / 100);
    }

    /** Sets the image to L^-1 D L^-T times the vector, which is spoilt. */
    private void multiply(Block block, double[] factor, double[] direction) {
        int n = block.order();
        DenseMatrices.backward(n, block.start(), factor, vector);
        DenseMatrices.multiplySymmetric(n, block.start(), direction, vector, image);
        DenseMatrices.forward(n, block.start(), factor, image);
    }

    /** Returns the length that is left of the image, or 0 if that is only rounding. */
    private double orthogonalise(int n, int vectors) {
        double before = Loops.FASTEST.dot(image, image, 0, n);
        for (int k = vectors - 1; k >= 0; k--) {
            Loops.FASTEST.addScaled(-Loops.FASTEST.dot(basis, k * n, image, 0, n), basis, k * n, image, 0, n);
        }
        double after = Loops.FASTEST.dot(image, image, 0, n);
        return after > 1e-20 * before ? Math.sqrt(after) : 0;
    }
}
