package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.ContactStepper;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.TripletBuilder;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ContactStepperTest {
    private static final Settings ONE_THREAD = Settings.builder().threads(1).build();
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Chains of bodies with random rows, each hanging on the world. Every fifth link is a joint or a motor. */
    private static final class Chains {
        final int dimension;
        final int freedoms;
        final int length;
        final int bodies;
        final double[] weights;
        final double[] velocities;
        final double[][][] links;

        Chains(int dimension, int count, int length, double massRatio, long seed) {
            this.dimension = dimension;
            this.length = length;
            freedoms = 3 * (dimension - 1);
            bodies = count * length;
            SplittableRandom random = new SplittableRandom(seed);
            weights = random.doubles((long) freedoms * bodies)
                    .map(power -> Math.pow(massRatio, -power))
                    .toArray();
            velocities = random.doubles(weights.length, -1, 1).toArray();
            links = new double[2 * bodies][dimension][];
            for (double[][] link : links) {
                Arrays.setAll(link, row -> random.doubles(2L * freedoms, -1, 1).toArray());
            }
        }

        boolean isContact(int link) {
            return link % 5 > 0;
        }

        double mu(int link) {
            return 0.15 * (link % 5 - 1);
        }

        double bound(int link) {
            return link % 2 == 0 ? INFINITY : 0.1;
        }

        int other(int link) {
            return link / 2 % length == 0 ? ContactStepper.WORLD : link / 2 - 1;
        }

        /** Leaves out one link, which moves the others in the arrays. */
        void describe(ContactStepper stepper, int missing) {
            stepper.begin(bodies);
            System.arraycopy(weights, 0, stepper.inverseMasses(), 0, weights.length);
            System.arraycopy(velocities, 0, stepper.velocities(), 0, weights.length);
            for (int link = 0; link < links.length; link++) {
                if (link != missing) {
                    add(stepper, link);
                }
            }
        }

        int add(ContactStepper stepper, int link) {
            long key = (long) link << 40;
            int first = isContact(link)
                    ? stepper.addContact(key, link / 2, other(link), mu(link))
                    : stepper.addRow(key, link / 2, other(link), -bound(link), bound(link));
            for (int k = 0; k < (isContact(link) ? dimension : 1); k++) {
                System.arraycopy(links[link][k], 0, stepper.jacobian(), 2 * freedoms * (first + k), 2 * freedoms);
            }
            stepper.bias()[first] = isContact(link) ? 0.05 : 0;
            return first;
        }

        /** Restates the whole step as one problem, and checks that the velocities are those of the impulses. */
        void check(ContactStepper stepper, FrictionLaw law, BiConsumer<ContactProblem, double[]> oracle) {
            int[] firstRows = new int[links.length + 1];
            Arrays.setAll(
                    firstRows, link -> link == 0 ? 0 : firstRows[link - 1] + (isContact(link - 1) ? dimension : 1));
            int[] contacts =
                    IntStream.range(0, links.length).filter(this::isContact).toArray();
            int[] others = IntStream.range(0, links.length)
                    .filter(link -> !isContact(link))
                    .toArray();
            double[] r = new double[firstRows[links.length]];
            TripletBuilder builder = CsrMatrix.builder(r.length, weights.length);
            int row = 0;
            for (int link : IntStream.concat(Arrays.stream(contacts), Arrays.stream(others))
                    .toArray()) {
                for (int k = 0; k < firstRows[link + 1] - firstRows[link]; k++, row++) {
                    r[row] = stepper.impulses()[firstRows[link] + k];
                    for (int j = 0; j < (other(link) < 0 ? 1 : 2) * freedoms; j++) {
                        builder.add(
                                row,
                                freedoms * (j < freedoms ? link / 2 : other(link)) + j % freedoms,
                                links[link][k][j]);
                    }
                }
            }
            CsrMatrix j = builder.build();
            double[] q = new double[r.length];
            Arrays.setAll(
                    q,
                    i -> j.rowDot(i, velocities) + (i < dimension * contacts.length && i % dimension == 0 ? 0.05 : 0));
            ContactProblem problem = ContactProblem.of(
                            dimension,
                            GramMatrix.of(j, weights),
                            q,
                            Arrays.stream(contacts).mapToDouble(this::mu).toArray())
                    .withLaw(law)
                    .withBounds(
                            Arrays.stream(others)
                                    .mapToDouble(link -> -bound(link))
                                    .toArray(),
                            Arrays.stream(others).mapToDouble(this::bound).toArray());
            oracle.accept(problem, r);
            double[] expected = new double[weights.length];
            j.applyTransposed(r, expected);
            Arrays.setAll(expected, k -> velocities[k] + weights[k] * expected[k]);
            assertThat(Arrays.copyOf(stepper.velocities(), weights.length)).containsExactly(expected, within(1e-9));
            assertThat(stepper.error())
                    .isCloseTo(problem.check(Solution.of(r, new double[0], q)).worst(), within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2, COULOMB, 1",
        "3, COULOMB, 1",
        "2, CONVEX, 1e4",
        "3, CONVEX, 1e4",
        "2, COULOMB, 1e4",
        "3, COULOMB, 1e4"
    })
    void aStepObeysTheLaw(int dimension, FrictionLaw law, double massRatio) {
        try (ContactStepper stepper = new ContactStepper(dimension, law, ONE_THREAD)) {
            for (int seed = 0; seed < 8; seed++) {
                Chains chains = new Chains(dimension, 3, 5 + 4 * seed, massRatio, seed);
                chains.describe(stepper, -1);
                assertThat(stepper.solve()).isEqualTo(Status.OPTIMAL);
                assertThat(stepper.islands()).isEqualTo(3);
                chains.check(stepper, law, ContactOracle::assertSolves);
            }
        }
    }

    @Test
    void impulsesFollowTheirKeysAndSolvedIslandsAreSkipped() {
        Chains chains = new Chains(3, 4, 10, 10, 1);
        try (ContactStepper stepper = new ContactStepper(3, FrictionLaw.COULOMB, ONE_THREAD)) {
            chains.describe(stepper, -1);
            stepper.solve();
            assertThat(stepper.skippedIslands()).isZero();
            chains.describe(stepper, 0);
            assertThat(stepper.solve()).isEqualTo(Status.OPTIMAL);
            assertThat(stepper.skippedIslands()).isEqualTo(3);
            stepper.forgetImpulses();
            chains.describe(stepper, 0);
            stepper.solve();
            assertThat(stepper.skippedIslands()).isZero();
        }
    }

    @Test
    void threadsChangeNoBit() {
        Chains chains = new Chains(3, 40, 10, 100, 2);
        List<double[]> answers = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            try (ContactStepper stepper = new ContactStepper(
                    3, FrictionLaw.COULOMB, Settings.builder().threads(threads).build())) {
                chains.describe(stepper, -1);
                assertThat(stepper.solve()).isEqualTo(Status.OPTIMAL);
                answers.add(stepper.velocities());
            }
        }
        assertThat(answers.get(1)).isEqualTo(answers.get(0));
    }

    @Test
    void aBudgetGivesTheBestFeasiblePointWithItsError() {
        Chains chains = new Chains(3, 1, 60, 1e4, 3);
        Settings exact = ONE_THREAD.toBuilder().tolerance(1e-13).build();
        try (ContactStepper stepper = new ContactStepper(3, FrictionLaw.COULOMB, exact)) {
            DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
            for (double budget : new double[] {0, 1, 2, 7.5, 40, 100}) {
                stepper.forgetImpulses();
                chains.describe(stepper, -1);
                assertThat(stepper.solve(budget)).isEqualTo(Status.ITERATION_LIMIT);
                assertThat(stepper.work()).isLessThanOrEqualTo(budget);
                chains.check(stepper, FrictionLaw.COULOMB, ContactOracle::assertFeasible);
                errors.accept(stepper.error());
            }
            assertThat(stepper.error()).isEqualTo(errors.getMin()).isLessThan(errors.getMax() / 5);
        }
    }

    /** Plain sweeps would need millions. */
    @Test
    void aHeavyBodyOnALightStackTakesLittleWork() {
        try (ContactStepper stepper = new ContactStepper(2, FrictionLaw.COULOMB, ONE_THREAD)) {
            int height = 50;
            stepper.begin(height);
            for (int body = 0; body < height; body++) {
                Arrays.fill(stepper.inverseMasses(), 3 * body, 3 * body + 3, body == height - 1 ? 1e-4 : 1);
                stepper.velocities()[3 * body + 1] = -1;
                int row = stepper.addContact(body, body, body - 1, 0);
                stepper.jacobian()[6 * row + 1] = 1;
                stepper.jacobian()[6 * row + 4] = -1;
            }
            assertThat(stepper.solve()).isEqualTo(Status.OPTIMAL);
            assertThat(stepper.impulses()[0]).isCloseTo(1e4 + height - 1, within(1.0));
            assertThat(stepper.work()).isLessThan(1000);
        }
    }

    @Test
    void aFixedBodyDrivesOthersAndJoinsNoIslands() {
        try (ContactStepper stepper = new ContactStepper(2, FrictionLaw.COULOMB, ONE_THREAD)) {
            stepper.begin(3);
            Arrays.fill(stepper.inverseMasses(), 3, 9, 1);
            stepper.velocities()[1] = 2;
            for (int body = 1; body < 3; body++) {
                int row = stepper.addRow(body, body, 0, 0, INFINITY);
                stepper.jacobian()[6 * row + 1] = 1;
                stepper.jacobian()[6 * row + 4] = -1;
            }
            assertThat(stepper.solve()).isEqualTo(Status.OPTIMAL);
            assertThat(stepper.islands()).isEqualTo(2);
            assertThat(stepper.velocities()).startsWith(0, 2, 0, 0, 2, 0, 0, 2, 0);
        }
    }

    /** Starting cold with these masses, the steps go through all three methods. */
    @ParameterizedTest
    @EnumSource(FrictionLaw.class)
    void aSteadyStateAllocatesNothing(FrictionLaw law) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Chains chains = new Chains(3, 2, 40, 1e6, 4);
        try (ContactStepper stepper = new ContactStepper(3, law, ONE_THREAD)) {
            long least = Long.MAX_VALUE;
            // The compiler may allocate in this thread now and then.
            for (int pass = 0; pass < 5; pass++) {
                stepper.forgetImpulses();
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int step = 0; step < 10; step++) {
                    chains.describe(stepper, 7 * step);
                    stepper.solve();
                }
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
            assertThat(least).isZero();
        }
    }

    @Test
    void badInputIsRefusedByNameAndLosesNothing() {
        Chains chains = new Chains(3, 1, 4, 1, 5);
        ContactStepper stepper = new ContactStepper(3, FrictionLaw.COULOMB, ONE_THREAD);
        assertThatThrownBy(stepper::solve).hasMessage("a step starts with begin");
        chains.describe(stepper, -1);
        stepper.solve();
        chains.describe(stepper, -1);
        assertThatThrownBy(() -> stepper.addContact(9, 0, 1, -1)).hasMessageContaining("key 9 has the friction -1.0");
        assertThatThrownBy(() -> stepper.addContact(9, 0, 4, 1)).hasMessageContaining("bodies 0 and 4");
        assertThatThrownBy(() -> stepper.addRow(9, 0, 1, 2, 1)).hasMessageContaining("no room");
        stepper.bias()[0] = Double.NaN;
        assertThatThrownBy(stepper::solve).hasMessageContaining("key 0 has a Jacobian or a bias that is not finite");
        stepper.inverseMasses()[7] = -1;
        assertThatThrownBy(stepper::solve).hasMessageContaining("body 1 has the inverse mass -1.0");
        chains.describe(stepper, -1);
        chains.add(stepper, 0);
        assertThatThrownBy(stepper::solve).hasMessageContaining("key 0 was added twice");
        assertThat(stepper.velocities()).startsWith(chains.velocities);
        chains.describe(stepper, -1);
        assertThat(stepper.solve()).isEqualTo(Status.OPTIMAL);
        assertThat(stepper.skippedIslands()).isOne();
        stepper.close();
        assertThatThrownBy(() -> stepper.begin(1)).hasMessage("this stepper is closed");
        Settings limited = Settings.builder().maxIterations(3).build();
        assertThatThrownBy(() -> new ContactStepper(3, FrictionLaw.CONVEX, limited))
                .hasMessageContaining("give it a budget");
    }
}
