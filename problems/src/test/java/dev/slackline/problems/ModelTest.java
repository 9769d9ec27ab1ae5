package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ModelTest {
    private final Model model = new Model("diet");

    @Test
    void buildsWhatTheFileSays() throws IOException {
        Variable coffee = model.variable("caf\u00e9");
        Variable rye = model.variable("rye").atMost(9);
        model.constraint("fibre").add(1, coffee).add(1, coffee).between(4, 6.5);
        model.constraint("weight").add(1, rye).add(1, coffee).equalTo(10);
        model.minimize().add(1.5, coffee).add(3, rye).add(1, rye, rye);
        assertThat(Texts.everything(model.toProgram())).isEqualTo(Texts.everything(Texts.read(".mps", Texts.MPS)));
    }

    @Test
    void refusesMistakesWhereTheyAreMade() {
        Variable x = model.variable("x");
        assertThatThrownBy(() -> model.variable("x")).hasMessageContaining("already a variable named 'x'");
        assertThatThrownBy(() -> x.atMost(Double.NaN)).hasMessage("the upper bound of 'x' is NaN");
        assertThatThrownBy(() -> model.minimize().add(Double.NaN, x)).hasMessage("the coefficient of 'x' is NaN");
        assertThatThrownBy(() -> new Model("other").constraint("r").add(1, x)).hasMessageContaining("another model");
    }

    @Test
    void aNumberedNameAvoidsAGivenOne() {
        model.constraint("");
        model.constraint("r0");
        assertThat(model.toProgram().rowNames()).containsExactly("r0_", "r0");
    }
}
