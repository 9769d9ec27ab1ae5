package org.example.chebyshev;

import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Parameter;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A fixed number of Chebyshev steps on the diagonally scaled matrix. It needs only products and the diagonal. */
public final class Chebyshev implements PreconditionerProvider {
    private static final Parameter PAIRS = Parameter.whole("pairs", 1, 0, 50, "pairs of products in one application");
    private static final Parameter RATIO = Parameter.real("ratio", 30, 2, 1e6, "the spread of eigenvalues to damp");

    @Override
    public String id() {
        return "chebyshev";
    }

    @Override
    public String description() {
        return "A Chebyshev polynomial in the diagonally scaled matrix";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(PAIRS, RATIO);
    }

    @Override
    public SystemPreconditioner create(SystemMatrix matrix, Arguments arguments) {
        if (!matrix.isSymmetric()) {
            throw new IllegalArgumentException("chebyshev needs a symmetric positive definite matrix");
        }
        // An even number of products keeps the polynomial positive even beyond the estimated spectrum.
        return new Steps(matrix, 2 * (int) arguments.get(PAIRS), arguments.get(RATIO));
    }

    private static final class Steps implements SystemPreconditioner {
        private static final int POWER_STEPS = 10;
        private static final double MARGIN = 1.1;

        private final SystemMatrix matrix;
        private final int products;
        private final double ratio;
        private final double[] diagonal;
        private final double[] step;
        private final double[] image;
        private double largest;

        Steps(SystemMatrix matrix, int products, double ratio) {
            this.matrix = matrix;
            this.products = products;
            this.ratio = ratio;
            diagonal = new double[matrix.rows()];
            step = new double[matrix.rows()];
            image = new double[matrix.rows()];
        }

        /** Estimates the largest eigenvalue by the power method. */
        @Override
        public void update() {
            matrix.diagonal(diagonal);
            SplittableRandom random = new SplittableRandom(1);
            Arrays.setAll(step, i -> random.nextDouble(-1, 1) / Math.sqrt(diagonal[i]));
            for (int k = 0; k < POWER_STEPS; k++) {
                double curvature = matrix.applyAndDot(step, image);
                double length = 0;
                for (int i = 0; i < step.length; i++) {
                    length += step[i] * diagonal[i] * step[i];
                    step[i] = image[i] / diagonal[i];
                }
                largest = MARGIN * curvature / length;
            }
        }

        @Override
        public void apply(double[] r, double[] z) {
            double centre = largest * (1 + 1 / ratio) / 2;
            double radius = largest - centre;
            double rho = radius / centre;
            for (int i = 0; i < z.length; i++) {
                step[i] = r[i] / diagonal[i] / centre;
                z[i] = step[i];
            }
            for (int k = 0; k < products; k++) {
                matrix.apply(z, image);
                double next = 1 / (2 * centre / radius - rho);
                for (int i = 0; i < z.length; i++) {
                    step[i] = next * (rho * step[i] + 2 / radius * (r[i] - image[i]) / diagonal[i]);
                    z[i] += step[i];
                }
                rho = next;
            }
        }

        @Override
        public long nonzeros() {
            return diagonal.length;
        }
    }
}
