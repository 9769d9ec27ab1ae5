package dev.slackline.direct.internal.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.sparse.internal.matrices.SparsePattern;
import org.junit.jupiter.api.Test;

class TwinsTest {
    /** A path of three nodes with two unknowns each, which are 0 and 3, 1 and 4, and 2 and 5. */
    private static final SparsePattern PATH = new SparsePattern(
            new int[] {0, 3, 8, 11, 14, 19, 22},
            new int[] {1, 3, 4, 0, 2, 3, 4, 5, 1, 4, 5, 0, 1, 4, 0, 1, 2, 3, 5, 1, 2, 4});

    @Test
    void theUnknownsOfANodeAreTwins() {
        assertThat(Twins.firstOf(PATH, new int[6])).containsExactly(0, 1, 2, 0, 1, 2);
    }

    @Test
    void stagesKeepThemApart() {
        assertThat(Twins.firstOf(PATH, new int[] {0, 0, 0, 0, 1, 0})).containsExactly(0, 1, 2, 0, 4, 2);
    }
}
