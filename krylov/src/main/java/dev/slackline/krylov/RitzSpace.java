package dev.slackline.krylov;

import dev.slackline.sparse.internal.Tridiagonal;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.VectorKernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Ritz vectors of the smallest eigenvalues that one run of conjugate gradients has met, kept to deflate later runs on
 * the same matrix (Saad, Yeung, Erhel and Guyomarc'h). They and their images are combinations of the run's directions
 * and their images, so they cost no product.
 */
final class RitzSpace implements Preconditioner {
    /** The directions that are kept, from the start of a run. A shorter run than the least has little to teach. */
    private static final int MOST_DIRECTIONS = 48;

    private static final int LEAST_DIRECTIONS = 12;
    private static final int DIRECTIONS_PER_VECTOR = 6;
    private static final double EIGENVALUE_PRECISION = 1e-12;

    /** A vector that orthogonalising leaves with less than this of its squared norm is a copy of an earlier one. */
    private static final double LEAST_NOVELTY = 0.1;

    private final int size;
    private final VectorKernels kernels;
    private final Tridiagonal lanczos = new Tridiagonal();
    private final List<double[]> directions = new ArrayList<>();
    private final List<double[]> directionImages = new ArrayList<>();
    private final double[] curvatures = new double[MOST_DIRECTIONS];
    private final double[] coefficients = new double[MOST_DIRECTIONS];

    // W and AW, with W'AW = I.
    private final double[][] vectors;
    private final double[][] images;
    private final double[] shares;
    private final double[] projected;
    private int count;
    private double coupling;
    private Preconditioner inner = Vectors::copy;

    RitzSpace(int size, VectorKernels kernels) {
        this.size = size;
        this.kernels = kernels;
        vectors = new double[MOST_DIRECTIONS / DIRECTIONS_PER_VECTOR][size];
        images = new double[vectors.length][size];
        shares = new double[vectors.length];
        projected = new double[size];
    }

    void forget() {
        count = 0;
        lanczos.clear();
    }

    /** Begins a run, and returns its preconditioner. */
    Preconditioner deflating(Preconditioner given) {
        if (count == 0 && lanczos.size() >= LEAST_DIRECTIONS) {
            for (int rank = 0; rank < lanczos.size() / DIRECTIONS_PER_VECTOR; rank++) {
                lanczos.eigenvector(lanczos.eigenvalue(rank, EIGENVALUE_PRECISION), coefficients);
                addVector();
            }
        }
        lanczos.clear();
        inner = given;
        return count == 0 ? given : this;
    }

    /** Takes a direction p with Ap and p'Ap. */
    void keepDirection(double[] direction, double[] image, double curvature) {
        int index = lanczos.size();
        if (isLearning()) {
            if (index == directions.size()) {
                directions.add(new double[size]);
                directionImages.add(new double[size]);
            }
            kernels.copy(direction, directions.get(index));
            kernels.copy(image, directionImages.get(index));
            curvatures[index] = curvature;
        }
    }

    /** Takes that direction's alpha and beta. For directions of A-norm 1, (AP)' M^-1 AP is tridiagonal in these. */
    void keepCoefficients(double step, double turn) {
        if (isLearning()) {
            lanczos.add(coupling / Math.sqrt(step), (1 + turn) / step);
            coupling = -Math.sqrt(turn / step);
        }
    }

    /** The balancing form, (I - W W'A) M^-1 (I - AW W') + W W', is positive definite however rough W is. */
    @Override
    public void apply(double[] r, double[] z) {
        kernels.copy(r, projected);
        for (int k = 0; k < count; k++) {
            shares[k] = kernels.dot(vectors[k], r);
            kernels.add(-shares[k], images[k], projected);
        }
        inner.apply(projected, z);
        for (int k = 0; k < count; k++) {
            kernels.add(shares[k] - kernels.dot(images[k], z), vectors[k], z);
        }
    }

    private boolean isLearning() {
        return count == 0 && lanczos.size() < MOST_DIRECTIONS;
    }

    private void addVector() {
        double[] vector = vectors[count];
        double[] image = images[count];
        Arrays.fill(vector, 0);
        Arrays.fill(image, 0);
        for (int j = 0; j < lanczos.size(); j++) {
            double weight = coefficients[j] / Math.sqrt(curvatures[j]);
            kernels.add(weight, directions.get(j), vector);
            kernels.add(weight, directionImages.get(j), image);
        }
        for (int k = 0; k < count; k++) {
            double overlap = kernels.dot(images[k], vector);
            kernels.add(-overlap, vectors[k], vector);
            kernels.add(-overlap, images[k], image);
        }
        double squaredNorm = kernels.dot(vector, image);
        if (squaredNorm > LEAST_NOVELTY && Double.isFinite(squaredNorm)) {
            kernels.combine(0, image, 1 / Math.sqrt(squaredNorm), vector);
            kernels.combine(0, vector, 1 / Math.sqrt(squaredNorm), image);
            count++;
        }
    }
}
