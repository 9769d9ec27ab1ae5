package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Model;
import dev.slackline.problems.Variable;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.formats.LpToken.Kind;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.util.LinkedHashMap;
import java.util.Map;

/** The sections of an LP file that bound the variables: Bounds, Generals and Binaries. */
final class LpBounds {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final LpLexer tokens;
    private final Model model;
    private final ReadContext context;
    private final Map<Variable, Given> given = new LinkedHashMap<>();

    /** What the file says of one variable; NaN where it says nothing. */
    private static final class Given {
        double lower = Double.NaN;
        double upper = Double.NaN;
        long upperLine;
        boolean binary;
    }

    LpBounds(LpLexer tokens, Model model, ReadContext context) {
        this.tokens = tokens;
        this.model = model;
        this.context = context;
    }

    /** Reads {@code x free}, {@code x <= 4}, {@code 1 <= x} or {@code 1 <= x <= 4}, with any relations. */
    void readBound() throws InputFault {
        boolean valueFirst = tokens.peek().kind() != Kind.NAME;
        double value = valueFirst ? tokens.bound() : 0;
        Kind relation = valueFirst ? LpReader.mirrored(readRelation()) : Kind.EQUAL;
        LpToken name = tokens.expect(Kind.NAME, "a variable");
        Given bounds = boundsOf(name);
        if (valueFirst) {
            set(name, bounds, relation, value);
        }
        if (!valueFirst && tokens.peek().isWord("free")) {
            tokens.next();
            set(name, bounds, Kind.AT_LEAST, -INFINITY);
            set(name, bounds, Kind.AT_MOST, INFINITY);
        } else if (!valueFirst || tokens.peek().isRelation()) {
            set(name, bounds, readRelation(), tokens.bound());
        }
    }

    void readInteger(boolean binary) throws InputFault {
        LpToken name = tokens.expect(Kind.NAME, "a variable");
        context.requireRelaxed(name.line(), "the " + (binary ? "binary " : "general ") + name.quoted());
        boundsOf(name).binary |= binary;
    }

    void apply() {
        given.forEach((variable, bounds) -> {
            if (bounds.upper < 0 && Double.isNaN(bounds.lower)) {
                context.warn(
                        bounds.upperLine,
                        TextInput.quote(variable.name()) + " has a negative upper bound, and its lower bound stays 0");
            }
            double lower = Double.isNaN(bounds.lower) ? 0 : bounds.lower;
            double upper = Double.isNaN(bounds.upper) ? INFINITY : bounds.upper;
            variable.between(bounds.binary ? Math.max(0, lower) : lower, bounds.binary ? Math.min(1, upper) : upper);
        });
    }

    private Kind readRelation() throws InputFault {
        if (!tokens.peek().isRelation()) {
            throw tokens.unexpected("<=, >=, = or free");
        }
        return tokens.next().kind();
    }

    private Given boundsOf(LpToken name) {
        Variable variable = model.findVariable(name.text()).orElseGet(() -> {
            context.warn(name.line(), name.quoted() + " is in neither the objective nor a constraint");
            return model.variable(name.text());
        });
        return given.computeIfAbsent(variable, unseen -> new Given());
    }

    private void set(LpToken name, Given bounds, Kind relation, double value) {
        if (relation != Kind.AT_MOST) {
            context.replaceBound(name.line(), bounds.lower, value, "the lower bound of " + name.quoted());
            bounds.lower = Bounds.lower(name.text(), value);
        }
        if (relation != Kind.AT_LEAST) {
            context.replaceBound(name.line(), bounds.upper, value, "the upper bound of " + name.quoted());
            bounds.upper = Bounds.upper(name.text(), value);
            bounds.upperLine = name.line();
        }
    }
}
