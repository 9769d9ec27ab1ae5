package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Constraint;
import dev.slackline.problems.Model;
import dev.slackline.problems.Objective;
import dev.slackline.problems.Variable;
import dev.slackline.problems.internal.formats.LpToken.Kind;
import dev.slackline.support.internal.text.InputFault;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Reads the sums of terms in an LP file. A variable comes into being where it is first named. */
final class LpExpressions {
    private record Product(double coefficient, Variable one, Variable other) {}

    private final LpLexer tokens;
    private final Model model;
    private boolean hadVariable;

    LpExpressions(LpLexer tokens, Model model) {
        this.tokens = tokens;
        this.model = model;
    }

    void readInto(Objective objective) throws InputFault {
        for (boolean first = true; continues(first); first = false) {
            double sign = tokens.signs();
            if (tokens.accept(Kind.OPEN)) {
                readQuadraticPart(sign).forEach(each -> objective.add(each.coefficient, each.one, each.other));
            } else {
                objective.add(readTerm(sign, objective::add));
            }
        }
    }

    /** Returns the sum of the constant terms, which may be infinite as the far side of a range. */
    double readInto(Constraint constraint) throws InputFault {
        hadVariable = false;
        double constant = 0;
        for (boolean first = true; continues(first); first = false) {
            double sign = tokens.signs();
            if (tokens.accept(Kind.OPEN)) {
                readQuadraticPart(sign).forEach(each -> constraint.addProduct(each.coefficient, each.one, each.other));
                hadVariable = true;
            } else {
                constant += readTerm(sign, constraint::add);
            }
        }
        return constant;
    }

    /** Tells whether the last constraint's side named a variable. */
    boolean hadVariable() {
        return hadVariable;
    }

    Variable readVariable() throws InputFault {
        String name = tokens.expect(Kind.NAME, "a variable").text();
        return model.findVariable(name).orElseGet(() -> model.variable(name));
    }

    private boolean continues(boolean first) throws InputFault {
        LpToken next = tokens.peek();
        return next.isSign() || (first && !next.isHeading() && !next.isRelation());
    }

    /** Returns the term if it is a constant, and otherwise passes it on and returns 0. */
    private double readTerm(double sign, BiConsumer<Double, Variable> terms) throws InputFault {
        boolean hasNumber = tokens.peek().kind() == Kind.NUMBER;
        double coefficient = readCoefficient(sign);
        boolean multiplies = hasNumber && tokens.accept(Kind.TIMES);
        if (hasNumber && !multiplies && (tokens.peek().kind() != Kind.NAME || tokens.isAtLabel())) {
            return coefficient;
        }
        terms.accept(coefficient, readVariable());
        hadVariable = true;
        return 0;
    }

    private double readCoefficient(double sign) throws InputFault {
        return tokens.peek().kind() == Kind.NUMBER ? sign * tokens.next().value() : sign;
    }

    private List<Product> readQuadraticPart(double sign) throws InputFault {
        List<Product> products = new ArrayList<>();
        while (!tokens.accept(Kind.CLOSE)) {
            if (!products.isEmpty() && !tokens.peek().isSign()) {
                throw tokens.unexpected("a sign or ']'");
            }
            double coefficient = readCoefficient(sign * tokens.signs());
            Variable one = readVariable();
            products.add(new Product(coefficient, one, readSecondFactor(one)));
        }
        if (tokens.accept(Kind.OVER)) {
            readTwo("the divisor 2");
            products.replaceAll(each -> new Product(each.coefficient / 2, each.one, each.other));
        }
        return products;
    }

    private Variable readSecondFactor(Variable first) throws InputFault {
        if (tokens.accept(Kind.TIMES)) {
            return readVariable();
        }
        tokens.expect(Kind.POWER, "'^' or '*'");
        readTwo("the exponent 2");
        return first;
    }

    private void readTwo(String description) throws InputFault {
        if (tokens.peek().value() != 2) {
            throw tokens.unexpected(description);
        }
        tokens.next();
    }
}
