package dev.slackline.problems;

import dev.slackline.problems.internal.check.NaturalMap;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;

/** Measures impulses against a contact problem. docs/results.md defines the errors. */
final class ContactCheck {
    private ContactCheck() {}

    static Residuals measure(ContactProblem problem, double[] r) {
        double[] q = Vectors.of(r.length, problem::offset);
        double[] u = new double[r.length];
        problem.operator().apply(r, u);
        Arrays.setAll(u, i -> u[i] + q[i]);
        double[] diagonal = Operators.diagonal(problem.operator());
        int dimension = problem.dimension();
        NaturalMap map = new NaturalMap();
        double primal = 0;
        double dual = 0;
        double gap = 0;
        for (int contact = 0; contact < problem.contacts(); contact++) {
            int row = dimension * contact;
            map.load(problem.law() == FrictionLaw.COULOMB, problem.friction(contact), dimension, r, u, row);
            primal = Math.max(primal, map.impulseViolation());
            dual = Math.max(dual, map.velocityViolation());
            gap = Math.max(gap, map.error(diagonal[row]));
        }
        for (int row = dimension * problem.contacts(); row < r.length; row++) {
            double lower = problem.lower(row);
            double upper = problem.upper(row);
            primal = Math.max(primal, Math.max(lower - r[row], r[row] - upper));
            dual = Math.max(dual, Double.isInfinite(u[row] < 0 ? upper : lower) ? Math.abs(u[row]) : 0);
            gap = Math.max(gap, NaturalMap.errorOfBox(r[row], u[row], lower, upper, diagonal[row]));
        }
        double load = NaturalMap.load(Vectors.maxAbs(q));
        return new Residuals(Double.NaN, primal / load, dual / load, gap / load);
    }
}
