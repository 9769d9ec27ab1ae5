package dev.slackline.problems;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import dev.slackline.support.internal.text.TextInput;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** The complementary pairs of a {@link Model}. Equations that name no variable take the free ones that are left, in order. */
final class ModelPairs {
    private final Model model;
    private final List<Variable> variables;
    private final List<Constraint> constraints;

    /** The row of each variable. */
    private final int[] rows;

    ModelPairs(Model model) {
        this.model = model;
        variables = model.variables();
        constraints = model.constraints();
        rows = Vectors.filledInts(variables.size(), -1);
        Deque<Constraint> equations = new ArrayDeque<>();
        for (Constraint constraint : constraints) {
            if (constraint.curved != null) {
                throw refusal(constraint, "has products or norms, but pairs must be linear");
            } else if (constraint.partner != null) {
                pair(constraint, constraint.partner);
            } else if (constraint.lower() == constraint.upper()) {
                equations.add(constraint);
            } else {
                throw refusal(constraint, "is no equation, and complements no variable");
            }
        }
        for (Variable variable : variables) {
            if (rows[variable.index()] < 0 && !equations.isEmpty() && isFree(variable)) {
                pair(equations.remove(), variable);
            } else if (rows[variable.index()] < 0) {
                throw new IllegalArgumentException(
                        "the variable " + TextInput.quote(variable.name()) + " complements no constraint");
            }
        }
        if (!equations.isEmpty()) {
            throw refusal(equations.element(), "has no free variable left to go with it");
        }
    }

    Lcp toLcp(Program linearPart) {
        int n = rows.length;
        if (linearPart.quadratic().nonzeros() > 0 || IntStream.range(0, n).anyMatch(j -> linearPart.cost(j) != 0)) {
            throw new IllegalArgumentException(
                    "a model with pairs can have no objective, but this has " + model.objective());
        }
        double[] signs = Vectors.of(n, j -> signOf(constraints.get(rows[j])));
        CsrMatrix m = RowSubsets.selecting(linearPart.matrix(), rows).scaled(signs, Vectors.filled(n, 1));
        return Lcp.of(m, Vectors.of(n, j -> signs[j] * offsetOf(constraints.get(rows[j]))))
                .withBounds(Vectors.of(n, linearPart::lower), Vectors.of(n, linearPart::upper));
    }

    /** Returns an LCP's solution with a dual for each constraint: the value of its variable. */
    Solution withDuals(Solution solution) {
        double[] duals = new double[rows.length];
        IntStream.range(0, rows.length).forEach(j -> duals[rows[j]] = solution.x(j));
        return Solution.of(solution.x(), duals, solution.z());
    }

    private void pair(Constraint constraint, Variable variable) {
        String name = TextInput.quote(variable.name());
        if (rows[variable.index()] >= 0) {
            throw refusal(constraint, "complements " + name + ", which another constraint does too");
        }
        boolean hasLower = Double.isFinite(constraint.lower());
        boolean hasUpper = Double.isFinite(constraint.upper());
        if (hasLower && hasUpper && !(constraint.lower() == constraint.upper() && isFree(variable))) {
            throw refusal(constraint, "has two bounds, so it must be an equation and " + name + " free");
        }
        if (hasLower != hasUpper && (Double.isInfinite(variable.lower()) || Double.isFinite(variable.upper()))) {
            throw refusal(constraint, "is an inequality, so " + name + " must have a lower bound and no upper one");
        }
        rows[variable.index()] = constraint.index();
    }

    private static double signOf(Constraint constraint) {
        return Double.isInfinite(constraint.lower()) && Double.isFinite(constraint.upper()) ? -1 : 1;
    }

    private static double offsetOf(Constraint constraint) {
        double bound = signOf(constraint) > 0 ? constraint.lower() : constraint.upper();
        return constraint.constant - (Double.isFinite(bound) ? bound : 0);
    }

    private static boolean isFree(Variable variable) {
        return Double.isInfinite(variable.lower()) && Double.isInfinite(variable.upper());
    }

    private static IllegalArgumentException refusal(Constraint constraint, String reason) {
        String name = constraint.name().isEmpty() ? "in row " + constraint.index() : TextInput.quote(constraint.name());
        return new IllegalArgumentException("the constraint " + name + " " + reason);
    }
}
