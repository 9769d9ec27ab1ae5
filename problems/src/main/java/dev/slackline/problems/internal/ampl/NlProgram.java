package dev.slackline.problems.internal.ampl;

import dev.slackline.problems.Constraint;
import dev.slackline.problems.Model;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.problems.Variable;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import dev.slackline.support.internal.text.TextInput;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A .nl model without pairs as a linear, quadratic or conic program. Its own columns and rows come first, in their order. */
final class NlProgram {
    private final NlModel model;
    private final Polynomials polynomials;
    private final double[] origin;

    NlProgram(NlModel model) {
        this.model = model;
        polynomials = new Polynomials(model.graph);
        origin = new double[model.graph.variables];
    }

    /** Returns the first constraint that no program can have, if there is one. */
    OptionalInt unsuitableRow() {
        return IntStream.range(0, model.constraints.count())
                .filter(i -> polynomials.degree(model.constraints.nodes[i]) > (model.isEquation(i) ? 1 : 2))
                .findFirst();
    }

    Problem toProblem() {
        String objective = "the objective " + TextInput.quote(model.objectiveName);
        if (polynomials.degree(model.objective.nodes[0]) == Polynomials.OTHER) {
            throw new IllegalArgumentException(objective + " is neither linear nor quadratic");
        }
        OptionalInt unsuitable = unsuitableRow();
        if (unsuitable.isPresent()) {
            throw new IllegalArgumentException("the constraint " + model.constraint(unsuitable.getAsInt())
                    + " is neither linear nor a quadratic inequality, so it cannot go with " + objective);
        }
        List<Polynomials.Product> products = polynomials.products(model.constraints);
        return products.isEmpty() ? linearPart() : withProducts(Model.of(linearPart()), products);
    }

    private Program linearPart() {
        ExpressionTape objective = new ExpressionTape(model.objective);
        ExpressionTape constraints = new ExpressionTape(model.constraints);
        double[] constant = atOrigin(objective, row -> "the objective " + TextInput.quote(model.objectiveName));
        double[] constants = atOrigin(constraints, row -> "the constraint " + model.constraint(row));
        double[] cost = new double[origin.length];
        objective.jacobian(origin, Double.NaN).addRow(0, 1, cost);
        return (model.sense == Sense.MINIMIZE ? Program.minimize(cost) : Program.maximize(cost))
                .constant(constant[0])
                .quadratic(hessian(polynomials.products(model.objective)))
                .subjectTo(
                        RowSubsets.withoutZeros(constraints.jacobian(origin, Double.NaN)),
                        Vectors.of(constants.length, i -> model.rowLower[i] - constants[i]),
                        Vectors.of(constants.length, i -> model.rowUpper[i] - constants[i]))
                .bounds(model.lower, model.upper)
                .names("", model.rowNames, model.variableNames)
                .build();
    }

    private double[] atOrigin(ExpressionTape tape, IntFunction<String> names) {
        double[] values = new double[tape.pattern.rows()];
        tape.evaluate(origin, values);
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                throw new IllegalArgumentException(names.apply(row) + " has a term that is " + values[row]);
            }
        }
        return values;
    }

    /** A product w (a'x) (b'x) adds w (a b' + b a'). */
    private CsrMatrix hessian(List<Polynomials.Product> products) {
        double[] weights =
                products.stream().mapToDouble(Polynomials.Product::weight).toArray();
        CsrMatrix ones = polynomials
                .factors(products, Polynomials.Product::one)
                .scaled(weights, Vectors.filled(origin.length, 1));
        CsrMatrix half = ones.transpose().times(polynomials.factors(products, Polynomials.Product::other));
        return RowSubsets.withoutZeros(Blocks.sum(half, half.transpose()));
    }

    private Problem withProducts(Model linear, List<Polynomials.Product> products) {
        CsrMatrix ones = polynomials.factors(products, Polynomials.Product::one);
        CsrMatrix others = polynomials.factors(products, Polynomials.Product::other);
        List<Variable> variables = linear.variables();
        List<Constraint> constraints = linear.constraints();
        for (int p = 0; p < products.size(); p++) {
            Constraint constraint = constraints.get(products.get(p).row());
            for (int k = ones.rowStart(p); k < ones.rowEnd(p); k++) {
                for (int l = others.rowStart(p); l < others.rowEnd(p); l++) {
                    double coefficient = products.get(p).weight() * ones.value(k) * others.value(l);
                    constraint.addProduct(coefficient, variables.get(ones.column(k)), variables.get(others.column(l)));
                }
            }
        }
        return linear.toProblem();
    }
}
