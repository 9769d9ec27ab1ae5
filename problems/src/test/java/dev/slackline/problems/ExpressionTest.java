package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ExpressionTest {
    private final Model model = new Model("");
    private final List<Variable> x = model.variableArray("x", 2);
    private final Expression load =
            model.expression().add(2, x.get(0)).add(-1, x.get(1)).add(3);

    @Test
    void anExpressionIsCopiedWhereItIsUsed() {
        Constraint cap = model.constraint("cap").addAll(2, load).atMost(10);
        model.maximize().addAll(-1, load);
        load.addAll(1, load);
        assertThat(load).hasToString("4 x_0 - 2 x_1 + 6");
        assertThat(cap).hasToString("cap: 4 x_0 - 2 x_1 + 6 <= 10");
        assertThat(model.toProgram().rowUpper(0)).isEqualTo(4);
        assertThat(model).hasToString("maximize - 2 x_0 + x_1 - 3\ncap: 4 x_0 - 2 x_1 + 6 <= 10\nx_0 >= 0\nx_1 >= 0");
    }

    @Test
    void theGettersFollowEveryEdit() {
        Constraint row = model.constraint("").add(1, x.get(0)).add(2, x.get(0));
        assertThat(row.coefficient(x.get(0))).isEqualTo(3);
        assertThat(row.set(7, x.get(0)).add(1, x.get(0)).coefficient(x.get(0))).isEqualTo(8);
        assertThat(row.coefficient(x.get(1))).isZero();
        assertThat(model.minimize().add(5, x.get(1)).coefficient(x.get(1))).isEqualTo(5);
        assertThat(model.objective().clear().coefficient(x.get(1))).isZero();
    }

    @Test
    void theBoundOfASlackRowMayMoveUpToItsActivity() {
        Constraint cap = model.constraint("cap").addAll(1, load).atMost(10);
        Interval any = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Solution vertex = Solution.of(new double[] {1, 0}, new double[1], new double[2])
                .withBasis(Basis.of(List.of(BasisStatus.UPPER, BasisStatus.LOWER), List.of(BasisStatus.BASIC)))
                .withSensitivity(new Sensitivity(List.of(any, any), List.of(Optional.empty())));
        Answer answer = model.answer(vertex);
        assertThat(answer.valueOf(load)).isEqualTo(5);
        assertThat(answer.sideRange(cap)).isEqualTo(new Interval(5, Double.POSITIVE_INFINITY));
    }

    @Test
    void anArrayWithANameThatIsTakenAddsNothing() {
        model.variable("y_1");
        assertThatThrownBy(() -> model.variableArray("y", 3)).hasMessageContaining("'y_1'");
        assertThat(model.variables()).hasSize(3);
    }

    @Test
    void aNormNeedsAConicProgramAndTheRightSide() {
        model.constraint("far").addNorm(1, List.of(load)).atLeast(1);
        assertThatThrownBy(model::toProgram).hasMessageContaining("toProblem");
        assertThatThrownBy(model::toProblem).hasMessageContaining("'far' is not convex");
    }
}
