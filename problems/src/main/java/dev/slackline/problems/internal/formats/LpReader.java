package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Constraint;
import dev.slackline.problems.Model;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.ReadOptions;
import dev.slackline.problems.internal.NonconvexRowException;
import dev.slackline.problems.internal.formats.LpToken.Kind;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Reads files in CPLEX LP format, as CPLEX, Gurobi, GLPK, HiGHS, PuLP and Pyomo write them. */
public final class LpReader {
    private final TextInput in;
    private final LpLexer tokens;
    private final Model model = new Model("");
    private final LpExpressions expressions;
    private final LpBounds bounds;
    private final ReadContext context;
    private final Set<String> keywordsListed = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();
    private final BitSet otherSides = new BitSet();
    private final DoubleList rowLines = new DoubleList();
    private long statementLine;

    private LpReader(TextInput in, ReadContext context) {
        this.in = in;
        this.context = context;
        tokens = new LpLexer(in, context, this::isUnlistedVariable);
        expressions = new LpExpressions(tokens, model);
        bounds = new LpBounds(tokens, model, context);
    }

    public static Problem read(Path file, ReadOptions options) throws IOException {
        try (TextInput in = TextInput.open(file)) {
            ReadContext context = new ReadContext(in, options);
            LpReader reader = new LpReader(in, context);
            try {
                Problem problem = reader.readAll();
                context.releaseWarnings();
                return problem;
            } catch (InputFault fault) {
                throw reader.tokens.foreignFormat().orElse(fault);
            } catch (NonconvexRowException nonconvex) {
                throw in.errorAt((long) reader.rowLines.get(nonconvex.row), String.valueOf(nonconvex.getMessage()));
            } catch (IllegalArgumentException refusedByModel) {
                throw in.errorAt(reader.statementLine, String.valueOf(refusedByModel.getMessage()));
            }
        }
    }

    /** Returns the relation as it reads from right to left. */
    static Kind mirrored(Kind relation) {
        return switch (relation) {
            case AT_MOST -> Kind.AT_LEAST;
            case AT_LEAST -> Kind.AT_MOST;
            default -> relation;
        };
    }

    private Problem readAll() throws InputFault {
        readObjective();
        while (tokens.peek().kind() != Kind.END) {
            if (tokens.peek().kind() == Kind.END_OF_FILE || !tokens.peek().isHeading()) {
                throw tokens.unexpected("a sign, or a section such as Subject To");
            }
            LpToken heading = tokens.next();
            while (!tokens.peek().isHeading()) {
                statementLine = tokens.peek().line();
                readStatement(heading);
            }
        }
        tokens.next();
        tokens.expect(Kind.END_OF_FILE, "nothing after End");
        bounds.apply();
        Problem problem = model.toProblem();
        return problem instanceof Program program ? titled(SplitRanges.join(program, otherSides)) : problem;
    }

    private Program titled(Program program) {
        return program.toBuilder()
                .names(tokens.title(), program.rowNames(), program.columnNames())
                .build();
    }

    private void readObjective() throws InputFault {
        if (tokens.peek().kind() == Kind.END_OF_FILE) {
            throw in.errorAt(1, "the file is empty");
        }
        if (tokens.peek().kind() == Kind.CONSTRAINTS) {
            return; // Only a feasible point is wanted.
        }
        statementLine = tokens.peek().line();
        boolean maximize = tokens.accept(Kind.MAXIMIZE);
        if (!maximize) {
            tokens.expect(Kind.MINIMIZE, "Minimize or Maximize");
        }
        readLabel();
        statementLine = tokens.peek().line();
        expressions.readInto(maximize ? model.maximize() : model.minimize());
    }

    private void readStatement(LpToken heading) throws InputFault {
        switch (heading.kind()) {
            case CONSTRAINTS -> readConstraint();
            case BOUNDS -> bounds.readBound();
            case INTEGERS -> bounds.readInteger(false);
            case BINARIES -> bounds.readInteger(true);
            // Some programs write these headings with nothing under them, which does no harm.
            default -> throw in.errorAt(heading.line(), "the section " + heading.quoted() + " is not supported");
        }
    }

    private boolean isUnlistedVariable(LpToken keyword) {
        boolean unlisted = model.findVariable(keyword.text()).isPresent() && keywordsListed.add(keyword.text());
        if (unlisted) {
            context.warn(
                    keyword.line(), keyword.quoted() + " is taken for the variable of that name, not for a heading");
        }
        return unlisted;
    }

    private String readLabel() throws InputFault {
        if (!tokens.isAtLabel()) {
            return "";
        }
        String label = tokens.next().text();
        tokens.next();
        return label;
    }

    /** Reads {@code terms <= 4} or {@code 1 <= terms <= 4}, with any relations. */
    private void readConstraint() throws InputFault {
        otherSides.set(rowLines.size(), tokens.isOtherSide(statementLine));
        rowLines.add((double) statementLine);
        Constraint row = model.constraint(unrepeated(readLabel()));
        double constant = expressions.readInto(row);
        Kind relation = readRelation();
        if (expressions.hadVariable() || isAtLoneNumber()) {
            limit(row, relation, tokens.bound(), constant);
        } else {
            double inner = expressions.readInto(row);
            limit(row, mirrored(relation), constant, inner);
            if (tokens.peek().isRelation()) {
                tokens.expect(relation == Kind.EQUAL ? Kind.NAME : relation, "a range whose relations point one way");
                limit(row, relation, tokens.bound(), inner);
            }
        }
        if (!tokens.isAtLineEnd() && !tokens.isAtLabel()) {
            throw tokens.unexpected("the line to end after the constant on the right");
        }
    }

    private String unrepeated(String label) {
        String name = label;
        while (model.findConstraint(name).isPresent()) {
            name = label + "_" + repeats.merge(label, 2, (last, first) -> last + 1);
        }
        if (!name.equals(label)) {
            context.warn(
                    statementLine,
                    "there is already a row named " + TextInput.quote(label) + "; this one becomes "
                            + TextInput.quote(name));
        }
        return name;
    }

    private boolean isAtLoneNumber() throws InputFault {
        int distance = tokens.peek().isSign() ? 1 : 0;
        LpToken number = tokens.peek(distance);
        return number.kind() == Kind.NUMBER && tokens.peek(distance + 1).line() > number.line();
    }

    private Kind readRelation() throws InputFault {
        if (!tokens.peek().isRelation()) {
            throw tokens.unexpected("a sign, <=, >= or =");
        }
        return tokens.next().kind();
    }

    private void limit(Constraint row, Kind relation, double side, double constantTerm) throws InputFault {
        if (!Double.isFinite(constantTerm)) {
            throw in.errorAt(statementLine, "the constant among the terms is not a finite number");
        }
        if (relation != Kind.AT_MOST) {
            row.atLeast(side - constantTerm);
        }
        if (relation != Kind.AT_LEAST) {
            row.atMost(side - constantTerm);
        }
    }
}
