package dev.slackline.problems.internal.ampl;

import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * All expressions of a model, as numbered nodes. The variables come first, and each node after its operands, so one pass in order
 * evaluates them however deeply they nest. An operation on constants becomes a constant.
 */
final class ExpressionGraph {
    final int variables;
    final int zero;
    private final List<Operation> operations = new ArrayList<>();
    private final IntList firsts = new IntList();
    private final IntList seconds = new IntList();
    private final DoubleList constants = new DoubleList();

    ExpressionGraph(int variables) {
        this.variables = variables;
        for (int j = 0; j < variables; j++) {
            append(Operation.VARIABLE, j, j, 0);
        }
        zero = constant(0);
    }

    int size() {
        return operations.size();
    }

    int constant(double value) {
        return append(Operation.CONSTANT, size(), size(), value);
    }

    int apply(Operation operation, int operand) {
        return apply(operation, operand, zero);
    }

    int apply(Operation operation, int first, int second) {
        return isConstant(first) && isConstant(second)
                ? constant(operation.value(valueOf(first), valueOf(second)))
                : append(operation, first, second, 0);
    }

    int plusMultiple(int sum, double factor, int term) {
        if (factor == 0 || term == zero) {
            return sum;
        }
        int multiple = factor == 1 ? term : apply(Operation.TIMES, constant(factor), term);
        return sum == zero ? multiple : apply(Operation.PLUS, sum, multiple);
    }

    Operation operation(int node) {
        return operations.get(node);
    }

    boolean isConstant(int node) {
        return operation(node) == Operation.CONSTANT;
    }

    boolean isLeaf(int node) {
        return node < variables || isConstant(node);
    }

    int first(int node) {
        return firsts.get(node);
    }

    int second(int node) {
        return seconds.get(node);
    }

    /** Returns a constant's value, or 0 for any other node. */
    double valueOf(int node) {
        return constants.get(node);
    }

    private int append(Operation operation, int first, int second, double value) {
        operations.add(operation);
        firsts.add(first);
        seconds.add(second);
        constants.add(value);
        return size() - 1;
    }
}
