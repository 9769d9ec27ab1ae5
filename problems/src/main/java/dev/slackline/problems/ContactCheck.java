package dev.slackline.problems;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.Intervals;
import dev.slackline.problems.internal.check.ContactErrors;
import dev.slackline.problems.internal.check.ContactScales;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/** Measures impulses against a contact problem. docs/results.md defines the errors. */
final class ContactCheck {
    private ContactCheck() {}

    static Residuals measure(ContactProblem problem, double[] r) {
        double[] q = Vectors.of(r.length, problem::offset);
        double[] u = new double[r.length];
        problem.operator().apply(r, u);
        Arrays.setAll(u, i -> u[i] + q[i]);
        int dimension = problem.dimension();
        boolean coulomb = problem.law() == FrictionLaw.COULOMB;
        double[] friction = Vectors.of(problem.contacts(), problem::friction);
        Intervals bounds = new Intervals(r.length, problem::lower, problem::upper);
        ContactScales scales = new ContactScales(problem.operator(), q, dimension, coulomb, friction, bounds);

        ContactErrors errors = new ContactErrors();
        double primal = 0;
        double dual = 0;
        double gap = 0;

        for (int contact = 0; contact < friction.length; contact++) {
            int row = dimension * contact;
            errors.take(coulomb, friction[contact], dimension, r, u, row);
            primal = Math.max(primal, errors.impulseViolation(scales.diagonal(row)) / scales.load(row));
            dual = Math.max(dual, errors.velocityViolation() / scales.load(row));
            gap = Math.max(
                    gap, errors.weighed(scales.diagonal(row), 1 / scales.load(row), 1 / scales.largestOffset(row)));
        }
        for (int row = dimension * friction.length; row < r.length; row++) {
            double lower = bounds.lower(row);
            double upper = bounds.upper(row);
            double diagonal = scales.diagonal(row);
            primal = Math.max(primal, diagonal * Bounds.violation(r[row], lower, upper) / scales.load(row));
            dual = Math.max(dual, bounds.backs(row, u[row]) ? 0 : Math.abs(u[row]) / scales.load(row));
            double error = ContactErrors.weighedOfBox(
                    r[row], u[row], lower, upper, diagonal, 1 / scales.load(row), 1 / scales.largestOffset(row));
            gap = Math.max(gap, error);
        }
        return new Residuals(Double.NaN, primal, dual, gap);
    }
}
