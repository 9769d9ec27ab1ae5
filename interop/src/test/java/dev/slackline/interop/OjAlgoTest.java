package dev.slackline.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.ipm.Iteration;
import dev.slackline.ipm.Listener;
import dev.slackline.ipm.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class OjAlgoTest {
    private final List<Iteration> iterations = new ArrayList<>();
    private final OjAlgo integration = new OjAlgo(Settings.builder()
            .presolve(false)
            .listener(new Listener() {
                @Override
                public void iteration(Iteration iteration) {
                    iterations.add(iteration);
                }
            })
            .build());

    private final ExpressionsBasedModel model = new ExpressionsBasedModel();
    private final Variable fixed = model.addVariable("fixed").level(10).weight(1);
    private final Variable chairs = model.addVariable("chairs").lower(0).weight(30);
    private final Variable tables = model.addVariable("tables").lower(0).weight(60);

    @BeforeEach
    void register() {
        ExpressionsBasedModel.addIntegration(integration);
        model.addExpression("wood").set(chairs, 2).set(tables, 5).set(fixed, 1).upper(210);
        model.addExpression("hours").set(chairs, 4000).set(tables, 2000).upper(160_000);
    }

    @AfterEach
    void unregister() {
        ExpressionsBasedModel.removeIntegration(integration);
        ExpressionsBasedModel.resetPresolvers();
    }

    @Test
    void solvesALinearModel() {
        Optimisation.Result result = model.maximise();
        assertThat(iterations).isNotEmpty();
        assertThat(result.getState()).isEqualTo(Optimisation.State.OPTIMAL);
        assertThat(result.getValue()).isCloseTo(2560, within(1e-4));
        assertThat(result.toRawCopy1D()).containsExactly(new double[] {10, 25, 30}, within(1e-5));
    }

    @Test
    void solvesAQuadraticModel() {
        model.addExpression("wear")
                .set(chairs, chairs, 3)
                .set(chairs, tables, 1)
                .set(tables, tables, 3)
                .weight(-1);
        Optimisation.Result result = model.maximise();
        assertThat(iterations).isNotEmpty();
        assertThat(result.toRawCopy1D()).containsExactly(new double[] {10, 120.0 / 35, 330.0 / 35}, within(1e-5));
    }

    @Test
    void reportsInfeasibility() {
        model.addExpression("orders").set(chairs, 1).set(tables, 1).lower(56);
        assertThat(model.maximise().getState()).isEqualTo(Optimisation.State.INFEASIBLE);
        assertThat(iterations).isNotEmpty();
    }

    @Test
    void returnsMultipliersInTheSignsOfOjAlgo() {
        // Its presolve adds the bounds that a row implies, and those would share the row's multiplier.
        ExpressionsBasedModel.clearPresolvers();
        Variable stools = model.addVariable("stools").lower(0).weight(1);
        Variable scrap = model.addVariable("scrap").weight(2);
        model.getExpression("wood").set(stools, 1);
        model.addExpression("waste").set(scrap, 1).set(stools, 1).level(3);
        Map<String, Double> multipliers = new HashMap<>();
        model.maximise()
                .getMatchedMultipliers()
                .forEach(each -> multipliers.put(
                        each.getKey().getKey().getName() + " " + each.getKey().getValue(), each.doubleValue()));
        // 2 wood + 4000 hours = 30 and 5 wood + 2000 hours = 60.
        assertThat(multipliers.get("wood UPPER")).isCloseTo(11.25, within(1e-6));
        assertThat(multipliers.get("hours UPPER")).isCloseTo(0.001875, within(1e-9));
        assertThat(multipliers.get("waste EQUALITY")).isCloseTo(2, within(1e-6));
        assertThat(multipliers.get("stools LOWER")).isCloseTo(12.25, within(1e-6));
    }

    @Test
    void leavesIntegerModelsToOjAlgo() {
        chairs.integer(true);
        assertThat(integration.isCapable(model)).isFalse();
        assertThat(model.maximise().getValue()).isCloseTo(2560, within(1e-4));
    }
}
