package dev.slackline.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LsmrTest {
    @Property(tries = 100, seed = "1")
    void meetsTheDampedNormalEquations(@ForAll long seed, @ForAll @IntRange(max = 2) int damping) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] dense = new double[random.nextInt(1, 30)][];
        int n = random.nextInt(1, 30);
        Arrays.setAll(dense, i -> random.doubles(n, -1, 1).toArray());
        CsrMatrix a = CsrMatrix.fromDense(dense);
        double[] b = random.doubles(a.rows()).toArray();
        double[] x = new double[n];
        KrylovResult result = new Lsmr(a.rows(), n, Workers.serial()).solve(a, b, damping, x, 1e-9, 500);

        double[] gradient = new double[n];
        a.applyTransposed(Vectors.of(b.length, i -> b[i] - a.rowDot(i, x)), gradient);
        assertThat(result.outcome()).isEqualTo(Outcome.CONVERGED);
        assertThat(gradient).containsExactly(Vectors.of(n, j -> damping * damping * x[j]), within(1e-7));
    }

    @Test
    void saysWhenItRunsOutOfSteps() {
        CsrMatrix a = CsrMatrix.fromDense(new double[][] {{1, 0}, {0, 10}, {1, 1}});
        assertThat(new Lsmr(3, 2, Workers.serial())
                        .solve(a, new double[] {1, 2, 3}, 0, new double[2], 1e-9, 1)
                        .outcome())
                .isEqualTo(Outcome.LIMIT);
    }
}
