package dev.slackline.problems.internal.ampl;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Gives each unpaired equation an unpaired variable and a sign. A file does not say which belong together. Newton's direction does
 * not depend on it, but preconditioners and proximal terms need a large and positive diagonal.
 */
final class EquationMatching {
    private static final int NONE = -1;

    /** For each variable its row, and the sign that the row takes. */
    final int[] rowOf;

    final double[] signs;
    private final CsrMatrix jacobian;
    private final BitSet isOpen;
    private final int[] variableOf;

    /** The row from which a search has reached each variable. What a search that failed has reached is of no use to later ones. */
    private final int[] reachedFrom;

    /** Takes the rows of the variables that have one, the other variables, and as many equations. */
    EquationMatching(CsrMatrix jacobian, int[] pairedRows, BitSet variables, int[] equations) {
        this.jacobian = jacobian;
        isOpen = variables;
        rowOf = pairedRows.clone();
        signs = Vectors.filled(rowOf.length, 1);
        variableOf = Vectors.filledInts(jacobian.rows(), NONE);
        reachedFrom = Vectors.filledInts(rowOf.length, NONE);
        IntStream.range(0, rowOf.length).filter(j -> rowOf[j] != NONE).forEach(j -> variableOf[rowOf[j]] = j);
        Arrays.stream(equations).forEach(this::takeLargest);
        Arrays.stream(equations).filter(row -> variableOf[row] == NONE).forEach(this::augment);
        variables.stream()
                .filter(j -> rowOf[j] != NONE)
                .forEach(j -> signs[j] = jacobian.get(rowOf[j], j) < 0 ? -1 : 1);
        Arrays.stream(equations).filter(row -> variableOf[row] == NONE).forEach(this::takeMultiplier);
        PrimitiveIterator.OfInt left =
                variables.stream().filter(j -> rowOf[j] == NONE).iterator();
        Arrays.stream(equations).filter(row -> variableOf[row] == NONE).forEach(row -> match(row, left.nextInt()));
    }

    private void match(int row, int variable) {
        rowOf[variable] = row;
        variableOf[row] = variable;
    }

    private boolean isUnmatched(int variable) {
        return isOpen.get(variable) && rowOf[variable] == NONE;
    }

    private void takeLargest(int row) {
        int best = NONE;
        for (int k = jacobian.rowStart(row); k < jacobian.rowEnd(row); k++) {
            if (isOpen.get(jacobian.column(k))
                    && (best == NONE || Math.abs(jacobian.value(k)) > Math.abs(jacobian.value(best)))) {
                best = k;
            }
        }
        if (best != NONE && isUnmatched(jacobian.column(best))) {
            match(row, jacobian.column(best));
        }
    }

    /** Searches breadth first for a chain of rows that can each pass their variable on. */
    private void augment(int first) {
        IntList reached = new IntList();
        for (int next = 0, row = first; row != NONE; row = next < reached.size() ? rowOf[reached.get(next++)] : NONE) {
            for (int k = jacobian.rowStart(row); k < jacobian.rowEnd(row); k++) {
                int variable = jacobian.column(k);
                if (isOpen.get(variable) && reachedFrom[variable] == NONE) {
                    reachedFrom[variable] = row;
                    reached.add(variable);
                    if (rowOf[variable] == NONE) {
                        passOn(variable);
                        Arrays.stream(reached.toArray()).forEach(each -> reachedFrom[each] = NONE);
                        return;
                    }
                }
            }
        }
    }

    private void passOn(int last) {
        int variable = last;
        while (variable != NONE) {
            int released = variableOf[reachedFrom[variable]];
            match(reachedFrom[variable], variable);
            variable = released;
        }
    }

    /** An equation in paired variables alone is like a program's constraint. Its multiplier's column is its row, negated. */
    private void takeMultiplier(int row) {
        Map<Integer, Double> products = new TreeMap<>();
        for (int k = jacobian.rowStart(row); k < jacobian.rowEnd(row); k++) {
            int other = rowOf[jacobian.column(k)];
            for (int l = other == NONE ? 0 : jacobian.rowStart(other);
                    other != NONE && l < jacobian.rowEnd(other);
                    l++) {
                if (isUnmatched(jacobian.column(l))) {
                    products.merge(
                            jacobian.column(l),
                            signs[jacobian.column(k)] * jacobian.value(k) * jacobian.value(l),
                            Double::sum);
                }
            }
        }
        products.entrySet().stream()
                .max(Comparator.comparingDouble(entry -> Math.abs(entry.getValue())))
                .ifPresent(entry -> {
                    match(row, entry.getKey());
                    signs[entry.getKey()] = entry.getValue() > 0 ? -1 : 1;
                });
    }
}
