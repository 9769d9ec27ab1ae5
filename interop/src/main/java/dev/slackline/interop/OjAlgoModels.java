package dev.slackline.interop;

import dev.slackline.problems.Constraint;
import dev.slackline.problems.Model;
import dev.slackline.problems.Objective;
import dev.slackline.problems.Program;
import dev.slackline.problems.Variable;
import java.util.ArrayList;
import java.util.List;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;

/** Copies an ojAlgo model, in its own units. */
final class OjAlgoModels {
    private OjAlgoModels() {}

    static Program toProgram(ExpressionsBasedModel source) {
        Model model = new Model("");
        List<Variable> columns = new ArrayList<>();
        for (ModelEntity<?> variable : source.getVariables()) {
            columns.add(model.variable("x" + columns.size()).between(lower(variable), upper(variable)));
        }
        for (Expression constraint : source.constraints().toList()) {
            Constraint row = model.constraint("").between(lower(constraint), upper(constraint));
            constraint
                    .getLinearKeySet()
                    .forEach(key -> row.add(constraint.get(key).doubleValue(), columns.get(key.index)));
        }
        Objective objective =
                source.getOptimisationSense() == Optimisation.Sense.MAX ? model.maximize() : model.minimize();
        Expression terms = source.objective();
        terms.getLinearKeySet().forEach(key -> objective.add(terms.get(key).doubleValue(), columns.get(key.index)));
        terms.getQuadraticKeySet()
                .forEach(key ->
                        objective.add(terms.get(key).doubleValue(), columns.get(key.row), columns.get(key.column)));
        return model.toProgram();
    }

    private static double lower(ModelEntity<?> entity) {
        return entity.getLowerLimit(false, Double.NEGATIVE_INFINITY);
    }

    private static double upper(ModelEntity<?> entity) {
        return entity.getUpperLimit(false, Double.POSITIVE_INFINITY);
    }
}
