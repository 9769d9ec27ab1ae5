package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Sense;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Judges answers from the optimality conditions, in plain loops that share nothing with the solver's own check. */
final class Oracle {
    private static final double TOLERANCE = 1e-6;

    /** The share of a sum's terms that is allowed for rounding. */
    private static final double ROUNDING = 1e-10;

    private Oracle() {}

    static void assertSolves(Problem problem, Solution point) {
        if (problem instanceof Program program) {
            assertOptimal(program, point);
        } else if (problem instanceof Lcp lcp) {
            assertComplementary(lcp, point.x());
        } else if (problem instanceof HorizontalLcp lcp) {
            assertComplementary(lcp, point);
        } else {
            assertOptimal((Sdp) problem, point);
        }
    }

    private static void assertOptimal(Program program, Solution point) {
        double sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
        Product rows = Product.of(program.operator(), point.x(), false);
        Product prices = Product.of(program.operator(), point.y(), true);
        Product curvature = Product.of(program.quadratic(), point.x(), false);
        double objective = 0;
        double products = 0;
        for (int i = 0; i < program.rows(); i++) {
            products +=
                    product(sign * point.y(i), rows.sums[i], rows.terms[i], program.rowLower(i), program.rowUpper(i));
        }
        for (int j = 0; j < program.columns(); j++) {
            products += product(sign * point.z(j), point.x(j), 0, program.lower(j), program.upper(j));
            double residual = program.cost(j) + curvature.sums[j] - prices.sums[j] - point.z(j);
            assertSmall(
                    "dual residual " + j,
                    residual,
                    1 + Math.abs(program.cost(j)),
                    curvature.terms[j] + prices.terms[j]);
            objective += (program.cost(j) + curvature.sums[j] / 2) * point.x(j);
        }
        assertSmall("complementarity", products, 1 + Math.abs(objective), 0);
    }

    /** Asserts that a value is within its bounds, and returns its distance from the priced one times the price. */
    private static double product(double price, double value, double terms, double lower, double upper) {
        double nearest = Math.max(lower, Math.min(upper, value));
        assertSmall("violation", value - nearest, 1 + Math.abs(nearest), terms);
        double bound = price > 0 ? lower : upper;
        return Double.isFinite(bound) ? price * (value - bound) : Math.abs(price * value);
    }

    private static void assertComplementary(Lcp lcp, double[] x) {
        Product slacks = Product.of(lcp.operator(), x, false);
        double size = IntStream.range(0, x.length)
                .mapToDouble(j -> Math.abs(lcp.offset(j)))
                .max()
                .orElse(0);
        for (int j = 0; j < x.length; j++) {
            double slack = slacks.sums[j] + lcp.offset(j);
            double natural = Math.max(x[j] - lcp.upper(j), Math.min(x[j] - lcp.lower(j), slack));
            assertSmall("pair " + j, natural, size > 0 ? size : 1, slacks.terms[j]);
        }
    }

    private static void assertComplementary(HorizontalLcp lcp, Solution point) {
        double[] a = lcp.rightHandSide();
        double[] w = lcp.weights();
        double size = 1
                + Arrays.stream(a).map(Math::abs).max().orElse(0)
                + Math.sqrt(Arrays.stream(w).max().orElse(0));
        double[] px = Product.of(lcp.p(), point.x(), false).sums;
        double[] qs = Product.of(lcp.q(), point.z(), false).sums;
        double[] ry = Product.of(lcp.r(), point.y(), false).sums;
        for (int i = 0; i < a.length; i++) {
            assertSmall("equation " + i, px[i] + qs[i] + ry[i] - a[i], size, 0);
        }
        for (int j = 0; j < w.length; j++) {
            double x = point.x(j);
            double s = point.z(j);
            assertSmall("sign " + j, Math.min(0, Math.min(x, s)), size, 0);
            assertSmall("product " + j, x * s - w[j], size * (TOLERANCE * size + Math.abs(x) + Math.abs(s)), 0);
        }
    }

    private static void assertOptimal(Sdp sdp, Solution point) {
        double[] weights = PlantedModel.vector(sdp.columns() + 1, k -> k == 0 ? -1 : point.x(k - 1));
        Product slack = Product.of(sdp.matrices(), weights, true);
        Product traces = Product.of(sdp.matrices(), point.y(), false);
        double objective = 0;
        for (int i = 0; i < sdp.columns(); i++) {
            assertSmall(
                    "equation " + i, traces.sums[i + 1] - sdp.cost(i), 1 + Math.abs(sdp.cost(i)), traces.terms[i + 1]);
            objective += sdp.cost(i) * point.x(i);
        }
        assertSmall("gap", objective - traces.sums[0], 1 + Math.abs(objective), 0);
        for (int block = 0; block < sdp.blockSizes().length; block++) {
            assertNearlySemidefinite(sdp.block(block, slack.sums));
            assertNearlySemidefinite(sdp.block(block, point.y()));
        }
    }

    /** Elimination meets only positive pivots once the diagonal is a little larger. */
    private static void assertNearlySemidefinite(double[][] block) {
        double shift = TOLERANCE
                * (1
                        + Arrays.stream(block)
                                .flatMapToDouble(Arrays::stream)
                                .map(Math::abs)
                                .max()
                                .orElse(0));
        if (block.length == 1) {
            assertThat(Arrays.stream(block[0]).min().orElse(0)).isGreaterThan(-shift);
            return;
        }
        for (int k = 0; k < block.length; k++) {
            double pivot = block[k][k] + shift;
            assertThat(pivot).isPositive();
            for (int i = k + 1; i < block.length; i++) {
                for (int j = k + 1; j < block.length; j++) {
                    block[i][j] -= block[i][k] * block[k][j] / pivot;
                }
            }
        }
    }

    private static void assertSmall(String what, double error, double size, double terms) {
        assertThat(Math.abs(error)).as(what).isLessThanOrEqualTo(TOLERANCE * size + ROUNDING * terms);
    }

    /** A product with a matrix, and the magnitudes of its terms where the entries are known. */
    private static final class Product {
        final double[] sums;
        final double[] terms;

        private Product(int length) {
            sums = new double[length];
            terms = new double[length];
        }

        static Product of(LinearOperator operator, double[] v, boolean transposed) {
            Product product = new Product(transposed ? operator.columns() : operator.rows());
            if (operator instanceof CsrMatrix matrix) {
                product.add(matrix, v, transposed);
            } else if (transposed) {
                operator.applyTransposed(v, product.sums);
            } else {
                operator.apply(v, product.sums);
            }
            return product;
        }

        private void add(CsrMatrix matrix, double[] v, boolean transposed) {
            for (int i = 0; i < matrix.rows(); i++) {
                for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                    int j = matrix.column(k);
                    double term = matrix.value(k) * v[transposed ? i : j];
                    sums[transposed ? j : i] += term;
                    terms[transposed ? j : i] += Math.abs(term);
                }
            }
        }
    }
}
