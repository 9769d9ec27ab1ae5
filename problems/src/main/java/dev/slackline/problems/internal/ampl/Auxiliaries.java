package dev.slackline.problems.internal.ampl;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes out the variables that a modelling tool adds to state a pair, so that F meets its own bounds.
 *
 * <ul>
 *   <li>A <em>copy</em> is free, is defined by one equation, and otherwise appears only in a pair.
 *   <li>A <em>price</em> p &ge; 0 complements u - x and is added to the F of x, which gives x the upper bound u.
 * </ul>
 */
final class Auxiliaries {
    /** The model's constraints, with equations as their residuals, and with neither kind of variable. */
    final Rows rows;

    final BitSet removedVariables = new BitSet();
    final BitSet removedRows = new BitSet();

    /** The bounds that belong to pairs. */
    final double[] lower;

    final double[] upper;
    private final NlModel model;
    private final Rows residuals;
    private final List<Term> copies = new ArrayList<>();
    private final List<Term> prices = new ArrayList<>();

    /** A variable, with the row that its value follows from and its coefficient there. */
    private record Term(int variable, int row, double coefficient) {}

    Auxiliaries(NlModel model) {
        this.model = model;
        int n = model.graph.variables;
        lower = Vectors.of(n, j -> model.pairsLower.get(j) ? model.lower[j] : Double.NEGATIVE_INFINITY);
        upper = Vectors.of(n, j -> model.pairsUpper.get(j) ? model.upper[j] : Double.POSITIVE_INFINITY);
        residuals = model.constraints.minus(i -> model.isEquation(i) ? model.rowLower[i] : 0);
        CsrMatrix substitution = findCopies();
        findPrices(residuals.combined(substitution, removedVariables));
        rows = residuals.combined(substitution, removedVariables);
    }

    /** Gives them their values, in a point of the model that has 0 for them. */
    void restore(double[] x) {
        double[] values = new double[rows.count()];
        new ExpressionTape(rows).evaluate(x, values);
        prices.forEach(price -> x[price.variable] = Math.max(0, -values[price.row] / price.coefficient));
        new ExpressionTape(residuals).evaluate(x, values);
        copies.forEach(copy -> x[copy.variable] = -values[copy.row] / copy.coefficient);
    }

    /** Returns the combination of the rows in which the copies cancel. */
    private CsrMatrix findCopies() {
        CsrMatrix columns = residuals.linear.transpose();
        BitSet excluded = (BitSet) model.inExpressions.clone();
        Arrays.stream(model.partners).filter(j -> j != NlModel.NO_PARTNER).forEach(excluded::set);
        TripletBuilder weights = CsrMatrix.builder(residuals.count(), residuals.count());
        IntStream.range(0, residuals.count()).forEach(i -> weights.add(i, i, 1));
        for (int j = 0; j < columns.rows(); j++) {
            if (excluded.get(j)
                    || columns.rowLength(j) != 2
                    || Double.isFinite(model.lower[j])
                    || Double.isFinite(model.upper[j])) {
                continue;
            }
            int first = columns.rowStart(j);
            int defining = model.isEquation(columns.column(first)) ? first : first + 1;
            int using = defining == first ? first + 1 : first;
            int equation = columns.column(defining);
            if (model.isEquation(equation)
                    && !removedRows.get(equation)
                    && model.partners[columns.column(using)] != NlModel.NO_PARTNER) {
                weights.add(columns.column(using), equation, -columns.value(using) / columns.value(defining));
                copies.add(new Term(j, equation, columns.value(defining)));
                removedVariables.set(j);
                removedRows.set(equation);
            }
        }
        return weights.build();
    }

    private void findPrices(Rows substituted) {
        int[] remaining = IntStream.range(0, substituted.count())
                .map(i -> removedRows.get(i) ? -1 : i)
                .toArray();
        CsrMatrix linear = RowSubsets.selecting(substituted.linear, remaining);
        CsrMatrix columns = linear.transpose();
        for (int gapRow = 0; gapRow < substituted.count(); gapRow++) {
            int price = model.partners[gapRow];
            if (price == NlModel.NO_PARTNER
                    || !isPlainlyPositive(price)
                    || columns.rowLength(price) != 1
                    || linear.rowLength(gapRow) != 1
                    || !model.graph.isConstant(substituted.nodes[gapRow])) {
                continue;
            }
            Term term =
                    new Term(price, columns.column(columns.rowStart(price)), columns.value(columns.rowStart(price)));
            int variable = linear.column(linear.rowStart(gapRow));
            double slope = linear.value(linear.rowStart(gapRow));
            double bound = model.graph.valueOf(substituted.nodes[gapRow]) / -slope;
            boolean isBound = slope < 0 && term.coefficient > 0 && model.partners[term.row] == variable;
            if (isBound
                    && !removedVariables.get(variable)
                    && Double.isInfinite(upper[variable])
                    && bound >= model.lower[variable]) {
                upper[variable] = bound;
                prices.add(term);
                removedVariables.set(price);
                removedRows.set(gapRow);
            }
        }
    }

    private boolean isPlainlyPositive(int variable) {
        return lower[variable] == 0
                && Double.isInfinite(Math.min(upper[variable], model.upper[variable]))
                && !model.inExpressions.get(variable);
    }
}
