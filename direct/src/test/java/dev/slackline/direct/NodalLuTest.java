package dev.slackline.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.direct.internal.nodal.EliminationGraph;
import dev.slackline.direct.internal.nodal.NodalLu;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodalLuTest {
    private static final int VERTICES = 12;

    /** Builds I + the sum of A'B over random pairs of vertices, both in the factor and densely. */
    @ParameterizedTest
    @CsvSource({"1, true", "2, true", "1, false", "2, false"})
    void itSolvesWhatWasAdded(int width, boolean symmetric) {
        Random random = new Random(width);
        int[][] edges = new int[2 * VERTICES][];
        Arrays.setAll(edges, k -> new int[] {k / 2, (k / 2 + 1 + random.nextInt(VERTICES - 1)) % VERTICES});
        EliminationGraph graph = new EliminationGraph();
        graph.clear(VERTICES);
        Arrays.stream(edges).forEach(edge -> graph.connect(edge[0], edge[1]));
        assertThat(graph.eliminate(Double.POSITIVE_INFINITY)).isTrue();
        NodalLu lu = new NodalLu();
        lu.analyse(graph, width, symmetric);
        lu.setIdentity();
        double[] x = random.doubles(3L * width * VERTICES, -1, 1).toArray();
        double[] b = x.clone();
        for (int[] edge : edges) {
            int[] nodes = IntStream.range(0, 2 * width)
                    .map(k -> width * edge[k / width] + k % width)
                    .toArray();
            double[] left = random.doubles(3L * nodes.length, -1, 1).toArray();
            double[] right = Arrays.stream(left)
                    .map(entry -> symmetric ? entry : entry + 0.1 * random.nextDouble())
                    .toArray();
            double image = IntStream.range(0, right.length)
                    .mapToDouble(k -> right[k] * x[3 * nodes[k / 3] + k % 3])
                    .sum();
            for (int i = 0; i < nodes.length; i++) {
                for (int j = 0; j < nodes.length; j++) {
                    lu.add(nodes[i], nodes[j], left, 3 * i, right, 3 * j, 1);
                }
            }
            IntStream.range(0, left.length).forEach(k -> b[3 * nodes[k / 3] + k % 3] += left[k] * image);
        }
        lu.factor();
        lu.solve(b, 0);
        assertThat(b).containsExactly(x, within(1e-11));
    }
}
