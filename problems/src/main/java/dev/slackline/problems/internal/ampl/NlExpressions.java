package dev.slackline.problems.internal.ampl;

import static java.util.Objects.requireNonNull;

import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Reads expressions in prefix form into a graph. It keeps its own stack, so they may nest to any depth. */
final class NlExpressions {
    private static final int IF = 35;
    private static final int IMPLIES = 72;

    /** The variables that appear in an expression, and not only in linear terms. */
    final BitSet used = new BitSet();

    private final NlInput in;
    private final ExpressionGraph graph;
    private final int[] common;

    /** An operator that waits for its operands, which begin at a place of the stack.  */
    private record Open(Operation operation, int operands, int start, boolean isUnary) {}

    NlExpressions(NlInput in, ExpressionGraph graph, int commonExpressions) {
        this.in = in;
        this.graph = graph;
        common = Vectors.filledInts(commonExpressions, -1);
    }

    /** Reads a V segment: linear terms and an expression, which later ones use as if they were a variable. */
    void readCommon() throws InputFault {
        int index = in.index(graph.variables + common.length, "common expression") - graph.variables;
        if (index < 0 || common[index] >= 0) {
            throw in.error("'" + (index + graph.variables) + "' is defined already");
        }
        int terms = in.count("terms");
        in.integer();
        int sum = graph.zero;
        for (int k = 0; k < terms; k++) {
            in.nextLine();
            int variable = readVariable();
            sum = graph.plusMultiple(sum, in.finiteNumber(), variable);
        }
        common[index] = graph.plusMultiple(sum, 1, read());
    }

    int read() throws InputFault {
        Deque<Open> open = new ArrayDeque<>();
        IntList stack = new IntList();
        do {
            char letter = in.letter();
            if (letter == 'o') {
                open.push(readOperator(stack.size()));
            } else {
                stack.add(readLeaf(letter));
            }
            while (!open.isEmpty() && stack.size() == open.element().start + open.element().operands) {
                stack.add(close(open.pop(), stack));
            }
        } while (!open.isEmpty());
        return stack.get(0);
    }

    private int readLeaf(char letter) throws InputFault {
        return switch (letter) {
            case 'n' -> graph.constant(in.number());
            case 'l' -> graph.constant(in.integer());
            case 's' -> graph.constant(in.shortInteger());
            case 'v' -> readVariable();
            default -> throw in.error("an expression cannot begin with " + TextInput.quote(String.valueOf(letter)));
        };
    }

    private int readVariable() throws InputFault {
        int index = in.index(graph.variables + common.length, "variable");
        if (index < graph.variables) {
            used.set(index);
            return index;
        }
        if (common[index - graph.variables] < 0) {
            throw in.error("the common expression '" + index + "' is used before it is defined");
        }
        return common[index - graph.variables];
    }

    private Open readOperator(int start) throws InputFault {
        int code = in.integer();
        if (code == IF || code == IMPLIES) {
            return new Open(Operation.WHEN, 3, start, false);
        }
        Operation unary = unary(code);
        Operation binary = binary(code);
        if (unary != null || binary != null) {
            return unary != null ? new Open(unary, 1, start, true) : new Open(requireNonNull(binary), 2, start, false);
        }
        Operation ofList = ofList(code);
        int operands = in.nextLine().count("operands");
        if (operands == 0 && ofList != Operation.PLUS) {
            throw in.error("the operator 'o" + code + "' has no operands");
        }
        return new Open(ofList, operands, start, false);
    }

    /** Takes an operator's operands off the stack, and returns its node. */
    private int close(Open operator, IntList stack) {
        int first = operator.operands == 0 ? graph.zero : stack.get(operator.start);
        int node = first;
        if (operator.operation == Operation.WHEN) {
            int ifTrue = graph.apply(Operation.WHEN, first, stack.get(operator.start + 1));
            int ifFalse = graph.apply(Operation.WHEN, graph.apply(Operation.NOT, first), stack.get(operator.start + 2));
            node = graph.apply(Operation.PLUS, ifTrue, ifFalse);
        } else if (operator.isUnary) {
            node = graph.apply(operator.operation, first);
        } else {
            for (int k = operator.start + 1; k < stack.size(); k++) {
                node = graph.apply(operator.operation, node, stack.get(k));
            }
        }
        while (stack.size() > operator.start) {
            stack.removeLast();
        }
        return node;
    }

    private static @Nullable Operation unary(int code) {
        return switch (code) {
            case 15 -> Operation.ABS;
            case 16 -> Operation.NEGATIVE;
            case 34 -> Operation.NOT;
            case 37 -> Operation.TANH;
            case 38 -> Operation.TAN;
            case 39 -> Operation.SQRT;
            case 40 -> Operation.SINH;
            case 41 -> Operation.SIN;
            case 42 -> Operation.LOG10;
            case 43 -> Operation.LOG;
            case 44 -> Operation.EXP;
            case 45 -> Operation.COSH;
            case 46 -> Operation.COS;
            case 47 -> Operation.ATANH;
            case 49 -> Operation.ATAN;
            case 50 -> Operation.ASINH;
            case 51 -> Operation.ASIN;
            case 52 -> Operation.ACOSH;
            case 53 -> Operation.ACOS;
            default -> null;
        };
    }

    private static @Nullable Operation binary(int code) {
        return switch (code) {
            case 0 -> Operation.PLUS;
            case 1 -> Operation.MINUS;
            case 2 -> Operation.TIMES;
            case 3 -> Operation.OVER;
            case 5 -> Operation.POWER;
            case 6 -> Operation.LESS;
            case 20 -> Operation.OR;
            case 21 -> Operation.AND;
            case 22 -> Operation.BELOW;
            case 23 -> Operation.AT_MOST;
            case 24 -> Operation.EQUAL;
            case 28 -> Operation.AT_LEAST;
            case 29 -> Operation.ABOVE;
            case 30 -> Operation.UNEQUAL;
            case 48 -> Operation.ATAN2;
            default -> null;
        };
    }

    private Operation ofList(int code) throws InputFault {
        return switch (code) {
            case 11 -> Operation.MIN;
            case 12 -> Operation.MAX;
            case 54 -> Operation.PLUS;
            case 70 -> Operation.AND;
            case 71 -> Operation.OR;
            default -> throw in.error("the operator 'o" + code + "'" + nameOf(code) + " is not supported");
        };
    }

    private static String nameOf(int code) {
        return switch (code) {
            case 4 -> ", mod,";
            case 13 -> ", floor,";
            case 14 -> ", ceil,";
            case 55 -> ", div,";
            case 57 -> ", round,";
            case 58 -> ", trunc,";
            case 59 -> ", count,";
            case 64 -> ", a piecewise-linear term,";
            case 74 -> ", alldiff,";
            default -> "";
        };
    }
}
