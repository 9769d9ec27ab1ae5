package dev.slackline.problems.internal.ampl;

/** What a node of an expression does with its one or two operands, and the derivatives of that. Truth is 1 and falsehood 0. */
enum Operation {
    PLUS,
    MINUS,
    TIMES,
    OVER,
    POWER,
    LESS,
    MIN,
    MAX,
    ATAN2,
    NEGATIVE,
    ABS,
    SQRT,
    EXP,
    LOG,
    LOG10,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    OR,
    AND,
    NOT,
    BELOW,
    AT_MOST,
    EQUAL,
    AT_LEAST,
    ABOVE,
    UNEQUAL,
    /** The second operand if the first is true, and otherwise 0. An if is the sum of two, so the branch not taken may be NaN. */
    WHEN,
    CONSTANT,
    VARIABLE;

    double value(double a, double b) {
        return switch (this) {
            case PLUS -> a + b;
            case MINUS -> a - b;
            case TIMES -> a * b;
            case OVER -> a / b;
            case POWER -> b == 2 ? a * a : Math.pow(a, b);
            case LESS -> Math.max(0, a - b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ATAN2 -> Math.atan2(a, b);
            case NEGATIVE -> -a;
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> Math.copySign(Math.log1p(Math.abs(a) * (1 + Math.abs(a) / (1 + Math.hypot(1, a)))), a);
            case ACOSH -> Math.log1p(a - 1 + Math.sqrt(a - 1) * Math.sqrt(a + 1));
            case ATANH -> (Math.log1p(a) - Math.log1p(-a)) / 2;
            case OR -> Double.isNaN(a) ? a : a != 0 ? 1 : truth(b != 0, b, b);
            case AND -> Double.isNaN(a) ? a : a == 0 ? 0 : truth(b != 0, b, b);
            case NOT -> truth(a == 0, a, a);
            case BELOW -> truth(a < b, a, b);
            case AT_MOST -> truth(a <= b, a, b);
            case EQUAL -> truth(a == b, a, b);
            case AT_LEAST -> truth(a >= b, a, b);
            case ABOVE -> truth(a > b, a, b);
            case UNEQUAL -> truth(a != b, a, b);
            case WHEN -> Double.isNaN(a) ? a : a == 0 ? 0 : b;
            case CONSTANT, VARIABLE -> throw new IllegalStateException("a leaf has no operands");
        };
    }

    /** Returns the derivative by the first operand, given the value too. At a kink it is that of one side. */
    double byFirst(double a, double b, double value) {
        return switch (this) {
            case PLUS, MINUS -> 1;
            case TIMES -> b;
            case OVER -> 1 / b;
            case POWER -> b == 0 ? 0 : b == 2 ? 2 * a : b * Math.pow(a, b - 1);
            case LESS, MAX -> a >= b ? 1 : 0;
            case MIN -> a <= b ? 1 : 0;
            case ATAN2 -> b / (a * a + b * b);
            case NEGATIVE -> -1;
            case ABS -> a < 0 ? -1 : 1;
            case SQRT -> 0.5 / value;
            case EXP -> value;
            case LOG -> 1 / a;
            case LOG10 -> 1 / (a * Math.log(10));
            case SIN -> Math.cos(a);
            case COS -> -Math.sin(a);
            case TAN -> 1 + value * value;
            case ASIN -> 1 / Math.sqrt((1 - a) * (1 + a));
            case ACOS -> -1 / Math.sqrt((1 - a) * (1 + a));
            case ATAN -> 1 / (1 + a * a);
            case SINH -> Math.cosh(a);
            case COSH -> Math.sinh(a);
            case TANH -> Math.pow(Math.cosh(a), -2);
            case ASINH -> 1 / Math.hypot(1, a);
            case ACOSH -> 1 / Math.sqrt((a - 1) * (a + 1));
            case ATANH -> 1 / ((1 - a) * (1 + a));
            default -> 0;
        };
    }

    double bySecond(double a, double b, double value) {
        return switch (this) {
            case PLUS -> 1;
            case MINUS -> -1;
            case TIMES -> a;
            case OVER -> -value / b;
            case POWER -> value == 0 ? 0 : value * Math.log(a);
            case LESS -> a >= b ? -1 : 0;
            case MAX -> a >= b ? 0 : 1;
            case MIN -> a <= b ? 0 : 1;
            case ATAN2 -> -a / (a * a + b * b);
            case WHEN -> a == 0 ? 0 : 1;
            default -> 0;
        };
    }

    /** What is undefined stays so, and is neither true nor false. */
    private static double truth(boolean holds, double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
    }
}
