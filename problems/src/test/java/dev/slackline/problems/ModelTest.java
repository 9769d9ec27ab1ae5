package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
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
    void aFileComesBackFromItsModelUnchanged() throws IOException {
        Program read = Texts.read(".mps", Texts.MPS);
        assertThat(Texts.everything(Model.of(read).toProgram())).isEqualTo(Texts.everything(read));
    }

    @Test
    void editsGiveTheModelThatWouldHaveBeenBuilt() throws IOException {
        Model edited = Model.of(Texts.read(".mps", Texts.MPS));
        Variable rye = edited.findVariable("rye").orElseThrow();
        edited.remove(edited.variables().get(0));
        edited.remove(edited.findConstraint("fibre").orElseThrow());
        Variable oats = edited.variable("oats");
        edited.findConstraint("weight")
                .orElseThrow()
                .set(7, rye)
                .add(1, rye)
                .add(5, oats)
                .set(2, oats);
        edited.constraint("fibre").add(1, oats).add(3, rye).set(0, rye).atLeast(1);
        edited.objective().set(4, rye);

        Variable expectedRye = model.variable("rye").atMost(9);
        Variable expectedOats = model.variable("oats");
        model.constraint("weight").add(8, expectedRye).add(2, expectedOats).equalTo(10);
        model.constraint("fibre").add(1, expectedOats).atLeast(1);
        model.minimize().add(4, expectedRye).add(1, expectedRye, expectedRye);
        assertThat(Texts.everything(edited.toProgram())).isEqualTo(Texts.everything(model.toProgram()));
        assertThat(oats.index()).isEqualTo(1);
    }

    @Test
    void aSecondObjectiveAddsToTheFirstUnlessThatIsCleared() {
        Variable x = model.variable("x");
        model.minimize().add(2, x).add(1, x, x).add(5);
        model.maximize().add(3, x);
        assertThat(model.toProgram().cost(0)).isEqualTo(5);
        model.maximize().clear().add(3, x);
        Program program = model.toProgram();
        assertThat(program.cost(0)).isEqualTo(3);
        assertThat(program.constant()).isZero();
        assertThat(program.quadratic().nonzeros()).isZero();
    }

    @Test
    void anAnswerOutlastsEditsAndCarriesOverAsAStart() {
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        Constraint first = model.constraint("first").add(1, x).add(10, y);
        Constraint second = model.constraint("second").add(2, y);
        Answer answer = model.answer(Solution.of(new double[] {1, 2}, new double[] {3, 4}, new double[] {5, 6}));
        model.remove(x);
        model.remove(first);
        Variable late = model.variable("x");
        model.constraint("third");

        assertThat(List.of(answer.value(x), answer.reducedCost(y), answer.activity(first), answer.dual(second)))
                .containsExactly(1.0, 6.0, 21.0, 4.0);
        assertThat(answer.asStart())
                .isEqualTo(Solution.of(new double[] {2, 0}, new double[] {4, 0}, new double[] {6, 0}));
        assertThatThrownBy(() -> answer.value(late))
                .hasMessage("the variable 'x' was not in the model that was solved");
        assertThatThrownBy(() -> second.add(1, x)).hasMessage("the variable 'x' has been removed");
        assertThatThrownBy(() -> first.add(1, y)).hasMessage("the constraint 'first' has been removed");
        assertThatThrownBy(() -> answer.dual(new Model("").constraint("c"))).hasMessageContaining("another model");
        assertThatThrownBy(() -> model.answer(Solution.of(new double[1], new double[2], new double[1])))
                .hasMessage("the solution has 1 variables and 2 duals, but the model has 2 and 2");
    }

    @Test
    void aNumberedNameAvoidsAGivenOne() {
        model.constraint("");
        model.constraint("r0");
        assertThat(model.toProgram().rowNames()).containsExactly("r0_", "r0");
    }
}
