package dev.slackline.ipm.internal.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.problems.Cone;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The identities that every kind of cone must keep, alone and beside the others. */
class ProductConeTest {
    /** The cones of a program, and after them two nonnegative numbers. */
    private static final class Mixed {
        final Axes axes;
        final Orthant orthant = new Orthant();
        final Cones cones;
        final int length;
        final Random random = new Random(1);

        Mixed(List<Cone> kinds) {
            axes = Axes.of(kinds);
            length = axes.length() + 2;
            orthant.place(axes.length(), length);
            cones = new ProductCone(ProductCone.of(kinds, axes), orthant);
        }

        double[] inside(double size) {
            double[] v = new double[length];
            cones.setToUnit(size, v);
            Arrays.setAll(v, i -> v[i] + size * random.nextDouble(-0.3, 0.3) / Math.sqrt(length));
            return v;
        }

        void scale(double[] s, double[] z) {
            assertThat(cones.admitPrimal(s) && cones.admitDual(z)).isTrue();
            cones.scale(s, z);
        }

        double[] timesBlocks(double[] v) {
            double[] image = Vectors.of(length, i -> i < axes.length() ? 0 : orthant.stiffness(i) * v[i]);
            for (int cone = 0; cone < axes.cones(); cone++) {
                double[] coordinates = new double[axes.stiffness.length];
                axes.toAxes(cone, v, coordinates, axes.length());
                Arrays.setAll(coordinates, i -> axes.stiffness[i] * coordinates[i]);
                axes.fromAxes(cone, coordinates, axes.length(), image);
            }
            return image;
        }
    }

    static Stream<List<Cone>> cones() {
        List<Cone> kinds = List.of(
                Cone.secondOrder(0, 2),
                Cone.semidefinite(0, 2),
                Cone.secondOrder(0, 5),
                Cone.secondOrder(0, 30),
                Cone.exponential(0),
                Cone.power(0, 0.25),
                Cone.semidefinite(0, 4));
        return Stream.concat(kinds.stream().map(List::of), Stream.of(List.of(), kinds));
    }

    @ParameterizedTest
    @MethodSource("cones")
    void theBlockTakesThePrimalPointToTheDualOne(List<Cone> kinds) {
        Mixed mixed = new Mixed(kinds);
        double[] s = mixed.inside(3);
        double[] z = mixed.inside(0.1);
        mixed.scale(s, z);
        assertThat(mixed.timesBlocks(s)).containsExactly(z, within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("cones")
    void theUnitPointIsOnTheCentralPath(List<Cone> kinds) {
        Mixed mixed = new Mixed(kinds);
        double[] unit = new double[mixed.length];
        double[] target = new double[mixed.length];
        mixed.cones.setToUnit(2, unit);
        mixed.scale(unit, unit);
        mixed.cones.aim(4, target);
        assertThat(target).containsOnly(new double[] {0}, within(1e-12));
        assertThat(Vectors.dot(unit, unit)).isCloseTo(4.0 * mixed.cones.degree(), within(1e-12));
    }

    /** The correction removes what the products of the two changes add to the gap. */
    @ParameterizedTest
    @MethodSource("cones")
    void theCorrectionAnswersTheSecondOrderTermOfTheGap(List<Cone> kinds) {
        Mixed mixed = new Mixed(kinds);
        double[] s = mixed.inside(1);
        mixed.scale(s, mixed.inside(1));
        double[] ds = mixed.random.doubles(s.length, -1, 1).toArray();
        double[] dz = mixed.random.doubles(s.length, -1, 1).toArray();
        double[] target = new double[s.length];
        mixed.cones.correct(0.5, ds, dz, target);
        assertThat(Vectors.dot(s, target)).isCloseTo(-0.5 * Vectors.dot(ds, dz), within(1e-10));
    }

    @ParameterizedTest
    @MethodSource("cones")
    void theWayToTheApexEndsThere(List<Cone> kinds) {
        Mixed mixed = new Mixed(kinds);
        double[] s = mixed.inside(1);
        double[] z = mixed.inside(1);
        mixed.scale(s, z);
        // In the orthant the way is longer, so that the other cones decide.
        int end = kinds.isEmpty() ? mixed.length : mixed.axes.length();
        assertThat(mixed.cones.primalReach(Vectors.of(s.length, i -> (i < end ? -4 : -2) * s[i]), 1))
                .isBetween(0.248, 0.25001);
        assertThat(mixed.cones.dualReach(Vectors.of(s.length, i -> (i < end ? -4 : -2) * z[i]), 1))
                .isBetween(0.248, 0.25001);
        assertThat(mixed.cones.primalReach(s, 1)).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void unscalingAMatrixUndoesItsScaling(boolean nesterovTodd) {
        SemidefiniteCones cone = new SemidefiniteCones(new BlockLayout(2), nesterovTodd, Workers.serial());
        double[] s = {2, 1, 1, 3};
        double[] z = {5, -2, -2, 1};
        assertThat(cone.admitPrimal(s) && cone.admitDual(z)).isTrue();
        cone.scale(s, z);
        double[] unscaled = new double[4];
        cone.unscale(z, unscaled);
        assertThat(unscaled).containsExactly(s, within(1e-12));
        assertThat(cone.admitPrimal(new double[] {1, 2, 2, 1})).isFalse();
    }
}
