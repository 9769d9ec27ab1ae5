package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.TripletBuilder;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Checks impulses against the laws of contact as they are stated, case by case, and makes problems to check. */
final class ContactOracle {
    private ContactOracle() {}

    /** Random rows on fewer velocities than there are rows, so M is singular. Zero velocities satisfy every row. */
    static ContactProblem random(int dimension, int contacts, int others, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int rows = dimension * contacts + others;
        int freedoms = others + 3 * rows / 4;
        TripletBuilder builder = CsrMatrix.builder(rows, freedoms);
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < 4; k++) {
                builder.add(row, (row * freedoms / rows + random.nextInt(12)) % freedoms, random.nextGaussian());
            }
        }
        CsrMatrix j = builder.build();
        double[] q = new double[rows];
        j.apply(random.doubles(freedoms, -1, 1).toArray(), q);
        for (int contact = 0; contact < contacts; contact++) {
            q[dimension * contact] += random.nextDouble(0.01, 0.1);
        }
        double[] mu = IntStream.range(0, contacts)
                .mapToDouble(contact -> contact % 5 == 0 ? 0 : random.nextDouble(0.1, 0.6))
                .toArray();
        double[] weights = random.doubles(freedoms, -1, 1)
                .map(power -> Math.pow(10, power))
                .toArray();
        double infinity = Double.POSITIVE_INFINITY;
        double[][] boxes = {{-infinity, infinity}, {-0.05, 0.05}, {0, infinity}, {-infinity, 0.01}, {0.02, 0.02}};
        return ContactProblem.of(dimension, GramMatrix.of(j, weights), q, mu)
                .withBounds(
                        IntStream.range(0, others)
                                .mapToDouble(k -> boxes[k % 5][0])
                                .toArray(),
                        IntStream.range(0, others)
                                .mapToDouble(k -> boxes[k % 5][1])
                                .toArray());
    }

    /** Returns a problem with another M, and with q and the bounds in other units. */
    static ContactProblem restated(ContactProblem problem, LinearOperator m, double velocityUnit, double impulseUnit) {
        int first = problem.dimension() * problem.contacts();
        double[] q = IntStream.range(0, problem.columns())
                .mapToDouble(row -> velocityUnit * problem.offset(row))
                .toArray();
        double[] mu = IntStream.range(0, problem.contacts())
                .mapToDouble(problem::friction)
                .toArray();
        return ContactProblem.of(problem.dimension(), m, q, mu)
                .withLaw(problem.law())
                .withBounds(
                        IntStream.range(first, q.length)
                                .mapToDouble(row -> impulseUnit * problem.lower(row))
                                .toArray(),
                        IntStream.range(first, q.length)
                                .mapToDouble(row -> impulseUnit * problem.upper(row))
                                .toArray());
    }

    static void assertFeasible(ContactProblem problem, double[] r) {
        int dimension = problem.dimension();
        for (int contact = 0; contact < problem.contacts(); contact++) {
            assertThat(r[dimension * contact]).isFinite().isNotNegative();
            assertThat(slip(r, dimension, contact))
                    .isLessThanOrEqualTo(problem.friction(contact) * r[dimension * contact] * (1 + 1e-12));
        }
        for (int row = dimension * problem.contacts(); row < r.length; row++) {
            assertThat(r[row]).isFinite().isBetween(problem.lower(row), problem.upper(row));
        }
    }

    /** For a problem whose impulses and velocities are of the order of 1. */
    static void assertSolves(ContactProblem problem, double[] r) {
        assertFeasible(problem, r);
        double[] u = new double[r.length];
        problem.operator().apply(r, u);
        Arrays.setAll(u, row -> u[row] + problem.offset(row));
        double small = 5e-6
                * IntStream.range(0, r.length)
                        .mapToDouble(row -> Math.abs(problem.offset(row)))
                        .max()
                        .orElse(0);
        int dimension = problem.dimension();
        for (int contact = 0; contact < problem.contacts(); contact++) {
            int row = dimension * contact;
            double rubbing = problem.friction(contact) * slip(u, dimension, contact);
            double lift = problem.law() == FrictionLaw.COULOMB ? rubbing : 0;
            double power = lift * r[row];
            for (int k = row; k < row + dimension; k++) {
                power += r[k] * u[k];
            }
            // No penetration; and the impulse does the least work that its cone allows.
            assertThat(u[row] + lift - rubbing).isGreaterThan(-small);
            assertThat(Math.abs(power))
                    .isLessThanOrEqualTo(small * (r[row] + Math.abs(u[row]) + slip(u, dimension, contact)));
        }
        for (int row = dimension * problem.contacts(); row < r.length; row++) {
            assertThat(Math.min(u[row], r[row] - problem.lower(row))).isLessThan(small);
            assertThat(Math.min(-u[row], problem.upper(row) - r[row])).isLessThan(small);
        }
    }

    private static double slip(double[] vector, int dimension, int contact) {
        return Math.hypot(vector[dimension * contact + 1], dimension == 3 ? vector[3 * contact + 2] : 0);
    }
}
