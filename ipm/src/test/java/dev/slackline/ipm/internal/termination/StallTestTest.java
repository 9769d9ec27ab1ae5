package dev.slackline.ipm.internal.termination;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StallTestTest {
    /** Returns the first iteration at which a run with the given errors has stalled, or -1. */
    private static int stallOf(IntToDoubleFunction errors, IntToDoubleFunction thetas, boolean slowByDesign) {
        StallTest test = new StallTest();
        return IntStream.range(0, 200)
                .filter(k -> test.isReached(errors.applyAsDouble(k), thetas.applyAsDouble(k), slowByDesign))
                .findFirst()
                .orElse(-1);
    }

    @Test
    void aRunThatGainsSteadilyNeverStalls() {
        assertThat(stallOf(k -> Math.pow(0.95, k), k -> 1, false)).isEqualTo(-1);
    }

    @Test
    void patienceIsShorterNearTheSolution() {
        assertThat(stallOf(k -> 1, k -> 1, false)).isEqualTo(26);
        assertThat(stallOf(k -> 1e-7, k -> 1, false)).isEqualTo(9);
    }

    @Test
    void aFallingInfeasibilityCountsAsProgressUntilItIsGone() {
        assertThat(stallOf(k -> 1, k -> Math.pow(0.5, k), false)).isBetween(55, 65);
    }

    @Test
    void aRunThatOnlyCreepsLeavesIterationsForTheFallbacks() {
        assertThat(stallOf(k -> 1, k -> Math.pow(0.95, k), false)).isBetween(100, 130);
    }

    @Test
    void aRunThatLeavesAFalseSolutionGetsOneFreshStart() {
        assertThat(stallOf(k -> k == 0 ? 1e-3 : 1, k -> 1, false)).isEqualTo(52);
    }

    @Test
    void aMethodThatIsSlowByDesignSeesToItself() {
        assertThat(stallOf(k -> 1, k -> 1, true)).isEqualTo(-1);
    }
}
