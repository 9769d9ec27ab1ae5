package dev.slackline.ipm.internal.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.problems.Cone;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The identities that every kind of cone must keep. */
class ProductConeTest {
    static Stream<Cone> cones() {
        return Stream.of(
                Cone.secondOrder(0, 2),
                Cone.secondOrder(0, 5),
                Cone.secondOrder(0, 30),
                Cone.exponential(0),
                Cone.power(0, 0.25),
                Cone.semidefinite(0, 4));
    }

    private static double[] inside(ProductCone cone, double size, Random random) {
        double[] v = new double[cone.axes.length()];
        cone.setToUnit(size, v);
        Arrays.setAll(v, i -> v[i] + size * random.nextDouble(-0.3, 0.3) / Math.sqrt(v.length));
        return v;
    }

    private static double[] timesBlock(Axes axes, double[] v) {
        double[] coordinates = new double[axes.stiffness.length];
        axes.toAxes(0, v, coordinates, v.length);
        Arrays.setAll(coordinates, i -> axes.stiffness[i] * coordinates[i]);
        double[] image = new double[v.length];
        axes.fromAxes(0, coordinates, v.length, image);
        return image;
    }

    @ParameterizedTest
    @MethodSource("cones")
    void theBlockTakesThePrimalPointToTheDualOne(Cone kind) {
        ProductCone cone = new ProductCone(List.of(kind));
        Random random = new Random(1);
        double[] s = inside(cone, 3, random);
        double[] z = inside(cone, 0.1, random);
        cone.scale(s, z);
        assertThat(timesBlock(cone.axes, s)).containsExactly(z, within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("cones")
    void theUnitPointIsOnTheCentralPath(Cone kind) {
        ProductCone cone = new ProductCone(List.of(kind));
        double[] unit = new double[kind.size()];
        double[] target = new double[kind.size()];
        cone.setToUnit(2, unit);
        cone.scale(unit, unit);
        cone.aim(4, target);
        assertThat(target).containsOnly(new double[] {0}, within(1e-12));
        assertThat(Vectors.dot(unit, unit)).isCloseTo(4.0 * cone.degree(), within(1e-12));
    }

    /** The correction removes what the products of the two changes add to the gap. */
    @ParameterizedTest
    @MethodSource("cones")
    void theCorrectionAnswersTheSecondOrderTermOfTheGap(Cone kind) {
        ProductCone cone = new ProductCone(List.of(kind));
        Random random = new Random(2);
        double[] s = inside(cone, 1, random);
        cone.scale(s, inside(cone, 1, random));
        double[] ds = random.doubles(s.length, -1, 1).toArray();
        double[] dz = random.doubles(s.length, -1, 1).toArray();
        double[] target = new double[s.length];
        cone.correct(ds, dz, target);
        assertThat(Vectors.dot(s, target)).isCloseTo(-Vectors.dot(ds, dz), within(1e-10));
    }

    @ParameterizedTest
    @MethodSource("cones")
    void theWayToTheApexEndsThere(Cone kind) {
        ProductCone cone = new ProductCone(List.of(kind));
        Random random = new Random(3);
        double[] s = inside(cone, 1, random);
        double[] z = inside(cone, 1, random);
        cone.scale(s, z);
        double[] toApex = Vectors.of(s.length, i -> -4 * z[i]);
        assertThat(cone.reach(s, toApex, 1)).isBetween(0.248, 0.2500001);
        assertThat(cone.reach(s, z, 1)).isEqualTo(1);
    }
}
