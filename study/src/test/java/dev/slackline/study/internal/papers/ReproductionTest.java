package dev.slackline.study.internal.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.support.internal.names.Ids;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each remark about a paper is held to the counts. */
class ReproductionTest {
    private static List<Figure> figures(String id) {
        return Ids.find("paper", id, Reproduction.all(), Reproduction::id)
                .figures()
                .get();
    }

    private static int[] ours(String id) {
        return figures(id).stream()
                .mapToInt(figure -> figure.measurement().getAsInt())
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "achache-tabchouche, none",
        "potra-wide, none",
        "kheirfam, 'Fathi, n = 20'",
        "menniche-zaoui-benterki, 'menniche-zaoui-benterki, example 5.1, theta = 0.[79]'",
        "asadi-mansouri, .*",
        "interior-hpe, .*",
        "tian-yu-zhang-ye, Fisher.*"
    })
    void countsAgreeExactlyBarTheKnownExceptions(String id, String exceptions) {
        assertThat(figures(id)).isNotEmpty().allSatisfy(figure -> {
            int ours = figure.measurement().getAsInt();
            assertThat(ours).as(figure.experiment()).isPositive();
            assertThat(ours != figure.printed())
                    .as(figure.experiment())
                    .isEqualTo(figure.experiment().matches(exceptions));
        });
    }

    @Test
    void theOthersMatchIndependentPrototypes() {
        Map<String, double[]> expected = Map.of(
                "gurtuna", new double[] {44, 25, 9, 19, 7, 16, 5, 28, 14, 19, 10, 12, 8, 9},
                "fang-yu", new double[] {87, 12, 112, 10, 425, 7},
                "he-tang", new double[] {8.9, 12, 10.4});
        expected.forEach((id, counts) ->
                assertThat(Arrays.stream(ours(id)).asDoubleStream().toArray()).containsExactly(counts, within(2.0)));
    }

    @Test
    void extraStepsSaveFactorizations() {
        int[] counts = ours("wright-zhang");
        assertThat(counts[3] + counts[7] + counts[11]).isBetween(3, counts[0] + counts[4] + counts[8] - 1);
    }
}
