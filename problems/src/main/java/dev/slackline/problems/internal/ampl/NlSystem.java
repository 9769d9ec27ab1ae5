package dev.slackline.problems.internal.ampl;

import dev.slackline.problems.Mcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import dev.slackline.support.internal.text.TextInput;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A .nl model of pairs and equations as a complementarity problem, and the way back to the model's variables. */
final class NlSystem {
    private static final String NOT_SQUARE = "the system is not square: ";

    private final NlModel model;
    private final Auxiliaries auxiliaries;

    /** The model's variable for each unknown. */
    private final int[] kept;

    private final ExpressionTape tape;
    private final double[] point;

    NlSystem(NlModel model) {
        this.model = model;
        if (model.hasObjective()) {
            throw new IllegalArgumentException(
                    "the objective " + TextInput.quote(model.objectiveName) + " cannot go with complementary pairs");
        }
        int[] pairedRows = pairedRows();
        auxiliaries = new Auxiliaries(model);
        kept = IntStream.range(0, model.graph.variables)
                .filter(j -> !auxiliaries.removedVariables.get(j))
                .toArray();
        point = new double[model.graph.variables];
        EquationMatching matching = match(pairedRows);
        RowBuilder order = new RowBuilder(model.partners.length, kept.length);
        for (int j : kept) {
            if (matching.rowOf[j] >= 0) {
                order.add(matching.rowOf[j], matching.signs[j]);
            }
            order.endRow();
        }
        tape = new ExpressionTape(auxiliaries.rows.combined(order.build(), new BitSet()));
    }

    /** A bound that belongs to no pair becomes the domain. */
    Mcp toProblem() {
        CsrMatrix pattern = RowSubsets.selecting(tape.pattern.transpose(), kept).transpose();
        return Mcp.of(this::evaluate, ofKept(model.start))
                .withNames(
                        Arrays.stream(kept).mapToObj(model.variableNames::get).toList())
                .withBounds(ofKept(auxiliaries.lower), ofKept(auxiliaries.upper))
                .withDomain(ofKept(model.lower), ofKept(model.upper))
                .withJacobian(pattern, this::differentiate);
    }

    double[] restore(double[] x) {
        double[] whole = new double[point.length];
        scatter(x, whole);
        auxiliaries.restore(whole);
        return whole;
    }

    private synchronized void evaluate(double[] x, double[] f) {
        scatter(x, point);
        tape.evaluate(point, f);
    }

    private synchronized void differentiate(double[] x, double[] entries) {
        scatter(x, point);
        tape.differentiate(point, entries);
    }

    private void scatter(double[] x, double[] whole) {
        for (int k = 0; k < kept.length; k++) {
            whole[kept[k]] = x[k];
        }
    }

    private double[] ofKept(double[] values) {
        return Vectors.of(kept.length, k -> values[kept[k]]);
    }

    private int[] pairedRows() {
        int[] rows = Vectors.filledInts(model.graph.variables, -1);
        for (int i = 0; i < model.partners.length; i++) {
            int partner = model.partners[i];
            if (partner != NlModel.NO_PARTNER && rows[partner] >= 0) {
                throw new IllegalArgumentException(NOT_SQUARE + "the variable " + model.variable(partner)
                        + " complements both " + model.constraint(rows[partner]) + " and " + model.constraint(i));
            } else if (partner != NlModel.NO_PARTNER) {
                rows[partner] = i;
            } else if (!model.isEquation(i)
                    && (Double.isFinite(model.rowLower[i]) || Double.isFinite(model.rowUpper[i]))) {
                throw new IllegalArgumentException(
                        NOT_SQUARE + "the inequality " + model.constraint(i) + " complements no variable");
            }
        }
        return rows;
    }

    /** A variable that is fixed needs no equation, and keeps an F of 0. */
    private EquationMatching match(int[] pairedRows) {
        BitSet variables = new BitSet();
        Arrays.stream(kept)
                .filter(j -> pairedRows[j] < 0 && model.lower[j] != model.upper[j])
                .forEach(variables::set);
        int[] equations = IntStream.range(0, model.partners.length)
                .filter(i -> model.isEquation(i) && !auxiliaries.removedRows.get(i))
                .toArray();
        if (equations.length != variables.cardinality()) {
            String example = equations.length > variables.cardinality()
                    ? "the equation " + model.constraint(equations[equations.length - 1])
                    : "the variable " + model.variable(variables.length() - 1);
            throw new IllegalArgumentException(NOT_SQUARE + "outside its pairs it has " + equations.length
                    + " equations and " + variables.cardinality() + " variables, such as " + example);
        }
        double[] start = Vectors.of(point.length, j -> Vectors.clamp(model.start[j], model.lower[j], model.upper[j]));
        return new EquationMatching(
                new ExpressionTape(auxiliaries.rows).jacobian(start, 1), pairedRows, variables, equations);
    }
}
