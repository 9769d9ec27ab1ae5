package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.problems.internal.SquareRoot;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConicProgramTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static ConicProgram alone(Cone cone, double... cost) {
        return ConicProgram.of(Program.minimize(cost).build(), List.of(), List.of(cone));
    }

    private static Residuals check(Cone cone, double[] x, double[] cost) {
        return alone(cone, cost).check(Solution.of(x, new double[0], cost));
    }

    static Stream<Arguments> boundaryPairs() {
        return Stream.of(
                Arguments.of(Cone.secondOrder(0, 3), new double[] {5, 3, 4}, new double[] {5, -3, -4}),
                Arguments.of(Cone.rotated(0, 3), new double[] {1, 2, 2}, new double[] {2, 1, -2}),
                Arguments.of(Cone.exponential(0), new double[] {Math.E, 1, 1}, new double[] {1 / Math.E, 0, -1}),
                Arguments.of(Cone.power(0, 0.5), new double[] {1, 4, 2}, new double[] {1, 0.25, -1}),
                Arguments.of(Cone.semidefinite(0, 2), new double[] {1, 2, 4}, new double[] {4, -4, 1}));
    }

    @ParameterizedTest
    @MethodSource("boundaryPairs")
    void theCheckFindsTheBoundaryOfEachConeAndOfItsDual(Cone cone, double[] x, double[] z) {
        assertThat(check(cone, x, z).worst()).isLessThan(1e-14);
        assertThat(check(cone, Vectors.of(3, i -> i == 0 ? 0.999 * x[0] : x[i]), z)
                        .primal())
                .isBetween(1e-5, 1e-2);
        assertThat(check(cone, x, Vectors.of(3, i -> i == 0 ? 0.999 * z[0] : z[i]))
                        .dual())
                .isBetween(1e-5, 1e-2);
    }

    @Test
    void aRayJustOutsideItsConeProvesNothing() {
        ConicProgram bounded = alone(Cone.secondOrder(0, 3), 1, -1, 0);
        assertThat(bounded.isImprovingRay(new double[] {1, 1 + 1e-9, 0}, 1e-8)).isFalse();
        assertThat(alone(Cone.secondOrder(0, 3), 1, -2, 0).isImprovingRay(new double[] {1, 1 + 1e-9, 0}, 1e-8))
                .isTrue();
    }

    @Test
    void conesThatDoNotFitAreRefused() {
        Program three = Program.minimize(1, 1, 1).build();
        List<Cone> overlapping = List.of(Cone.secondOrder(0, 2), Cone.secondOrder(1, 2));
        assertThatThrownBy(() -> ConicProgram.of(three, List.of(), overlapping)).hasMessageContaining("two cones");
        assertThatThrownBy(() -> ConicProgram.of(three, List.of(Cone.exponential(0)), List.of()))
                .hasMessageContaining("only 0");
        Program capped = three.toBuilder()
                .bounds(new double[3], new double[] {NONE, 1, NONE})
                .build();
        assertThatThrownBy(() -> ConicProgram.of(capped, List.of(), List.of(Cone.exponential(0))))
                .hasMessageContaining("variable 1");
        assertThatThrownBy(() -> Cone.power(0, 1)).hasMessageContaining("exponent");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 40})
    void aSemidefiniteMatrixOfAnyRankHasARoot(int rank) {
        Random random = new Random(rank);
        double[][] factor = new double[rank][];
        Arrays.setAll(factor, i -> Vectors.of(40, j -> random.nextGaussian() * Math.pow(10, j % 5)));
        CsrMatrix q = CsrMatrix.fromDense(factor).transpose().times(CsrMatrix.fromDense(factor));
        CsrMatrix root = SquareRoot.of(q);
        assertThat(root.rows()).isEqualTo(rank);
        CsrMatrix again = root.transpose().times(root);
        for (int i = 0; i < 40; i++) {
            for (int j = 0; j < 40; j++) {
                assertThat(again.get(i, j))
                        .isCloseTo(q.get(i, j), within(1e-10 * Math.sqrt(q.get(i, i) * q.get(j, j))));
            }
        }
        assertThat(SquareRoot.of(Blocks.sum(q, Blocks.scalar(40, -1e3)))).isNull();
    }
}
