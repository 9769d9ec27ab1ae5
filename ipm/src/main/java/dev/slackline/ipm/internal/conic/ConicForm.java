package dev.slackline.ipm.internal.conic;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.cone.Axes;
import dev.slackline.ipm.internal.cone.ProductCone;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.ProgramForm;
import dev.slackline.problems.Cone;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.problems.internal.presolve.Scaling;
import java.util.Arrays;
import java.util.List;

/** A conic program on its way to the bounded form: with slacks, presolved, upright and scaled. It carries points and rays back. */
final class ConicForm {
    final BoundedForm bounded;
    final Axes axes;
    final ProductCone cones;
    final int slackRows;

    private final Program original;
    private final SlackForm slacks;
    private final Presolve presolve;
    private final UprightForm upright;
    private final ProgramForm scaled;

    ConicForm(ConicProgram conic, Session session) {
        original = conic.linearPart();
        slacks = new SlackForm(conic);
        presolve = session.settings().presolve()
                ? Presolve.aroundCones(slacks.program, slacks.keptColumns(), session.workers())
                : Presolve.none(slacks.program);
        Program reduced = presolve.reduced();
        if (presolve.changedAnything()) {
            session.notice("presolved, with the cones' slacks: " + reduced.rows() + " rows, " + reduced.columns()
                    + " columns");
        }
        int[] origins = presolve.origins();
        List<Cone> kept = slacks.cones.stream()
                .map(cone -> cone.movedTo(Arrays.binarySearch(origins, 0, reduced.columns(), cone.first())))
                .toList();
        upright = new UprightForm(reduced, kept);
        Scaling scaling = session.settings().scaling() ? ConicScaling.of(upright) : Scaling.none(upright.program);
        scaled = new ProgramForm(upright.program, scaling, session.workers());
        axes = Axes.of(upright.cones);
        cones = ProductCone.of(upright.cones, axes);
        slackRows = upright.slackRows;
        bounded = scaled.form;
        bounded.placeInCones(upright.conicColumns(), cones.degree());
    }

    double objective(double value) {
        return scaled.objective(value)
                * scaled.program().sense().sign()
                * original.sense().sign();
    }

    double objectiveUnit() {
        return scaled.scaling.objectiveUnit();
    }

    /** Returns the original's point, given the net multipliers z. A multiplier with no bound to lean on becomes 0. */
    Solution solution(double[] x, double[] y, double[] z) {
        Solution point = presolve.restore(upright.restore(scaled.solution(x, y, z)));
        double[] variables = slacks.variables(point.x());
        double[] multipliers = slacks.multipliers(point);
        double[] reducedCosts = new double[variables.length];
        Program withSlacks = slacks.program;
        for (int i = 0; i < multipliers.length; i++) {
            double bound = Bounds.priced(
                    original.sense().sign() * multipliers[i], withSlacks.rowLower(i), withSlacks.rowUpper(i));
            multipliers[i] = Double.isFinite(bound) ? multipliers[i] : 0;
        }
        original.matrix().applyTransposed(multipliers, reducedCosts);
        Arrays.setAll(
                reducedCosts, j -> original.cost(j) + original.quadratic().rowDot(j, variables) - reducedCosts[j]);
        return Solution.of(variables, multipliers, reducedCosts);
    }

    double[] dualRay(double[] y) {
        return slacks.multipliers(presolve.restoreDualRay(upright.multipliers(scaled.scaling.unscaledRows(y))));
    }

    double[] primalRay(double[] x) {
        return slacks.variables(presolve.restorePrimalRay(upright.variables(scaled.scaling.unscaledColumns(x))));
    }
}
