package dev.slackline.ipm.internal.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RegularisationTest {
    private static Regularisation startedAt(double slack, double multiplier, boolean enabled) {
        Regularisation terms = new Regularisation();
        terms.reset(new Regularisation.Sizes(1 / slack, 1 / multiplier, 1), true, enabled);
        return terms;
    }

    @Test
    void theTermsHaveTheUnitsOfTheDiagonalsThatTheyJoin() {
        Regularisation plain = startedAt(1, 1, true);
        Regularisation scaled = startedAt(100, 0.1, true);
        assertThat(scaled.primal(0) / plain.primal(0)).isCloseTo(1e-3, within(1e-15));
        assertThat(scaled.dual() / plain.dual()).isCloseTo(1e3, within(1e-9));
    }

    @Test
    void aFewRaisesReachTheLimit() {
        Regularisation terms = startedAt(1, 1, true);
        int raises = 0;
        for (double before = terms.primal(0); terms.raise(); before = terms.primal(0)) {
            assertThat(terms.primal(0)).isGreaterThan(before);
            raises++;
        }
        assertThat(raises).isBetween(3, 6);
    }

    @Test
    void aLargeVariableIsHeldBackLess() {
        Regularisation terms = startedAt(1, 1, true);
        assertThat(terms.primal(1e6)).isLessThan(1e-5 * terms.primal(0));
    }

    @Test
    void aPapersMethodHasATermOnlyOnFreeVariables() {
        Regularisation terms = startedAt(1, 1, false);
        assertThat(terms.primal(0) + terms.dual()).isZero();
        assertThat(terms.ofFreeVariable(0, 0)).isPositive();
    }
}
