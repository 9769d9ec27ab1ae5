package dev.slackline.interop;

import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import java.util.ArrayList;
import java.util.List;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.optimisation.ConstraintsMetaData;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.ConstraintType;

/**
 * Duals and reduced costs in ojAlgo's form. Each side of a constraint or variable has a multiplier of at least 0, and
 * that of an equation has the sign of an upper side. A maximisation has those of minimising the negated objective.
 */
final class OjAlgoMultipliers {
    private record Side(ModelEntity<?> entity, ConstraintType type, double multiplier) {}

    private final List<Side> sides = new ArrayList<>();

    private OjAlgoMultipliers() {}

    static Optimisation.Result addTo(
            Optimisation.Result answer, ExpressionsBasedModel model, Program program, Solution solution) {
        OjAlgoMultipliers all = new OjAlgoMultipliers();
        double sign = program.sense().sign();
        List<Expression> constraints = model.constraints().toList();
        for (int i = 0; i < program.rows(); i++) {
            all.add(constraints.get(i), program.rowLower(i), program.rowUpper(i), sign * solution.y(i));
        }
        for (int j = 0; j < program.columns(); j++) {
            all.add(model.getVariable(j), program.lower(j), program.upper(j), sign * solution.z(j));
        }
        ConstraintsMetaData owners = ConstraintsMetaData.newEntityMap(all.sides.size());
        for (int k = 0; k < all.sides.size(); k++) {
            owners.setEntry(k, all.sides.get(k).entity(), all.sides.get(k).type());
        }
        return answer.multipliers(
                owners,
                ArrayR064.wrap(all.sides.stream().mapToDouble(Side::multiplier).toArray()));
    }

    private void add(ModelEntity<?> entity, double lower, double upper, double price) {
        // ojAlgo takes its solvers to work on scaled constraints, and will multiply by the factor.
        double dual = price / entity.getAdjustmentFactor();
        if (lower == upper) {
            sides.add(new Side(entity, ConstraintType.EQUALITY, -dual));
            return;
        }
        if (Double.isFinite(lower)) {
            sides.add(new Side(entity, ConstraintType.LOWER, Math.max(0, dual)));
        }
        if (Double.isFinite(upper)) {
            sides.add(new Side(entity, ConstraintType.UPPER, Math.max(0, -dual)));
        }
    }
}
