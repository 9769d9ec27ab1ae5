package dev.slackline.problems.internal.formats;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.formats.LpToken.Kind;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a file in CPLEX LP format into tokens, with some look-ahead. */
final class LpLexer {
    /** Characters that end a name. */
    static final String OPERATORS = "+-*^<>=:[]\\";

    private static final Pattern TITLE = Pattern.compile("\\\\\\s*Problem name:\\s*(.*)");
    private static final Pattern GLPK_CONSTANT = Pattern.compile("\\\\\\* constant term = (\\S+) \\*\\\\");
    private static final Pattern RELATION = Pattern.compile("<=|=<|>=|=>|==|[<>=]");

    /** In "2d1" the letter begins a name, so a Fortran exponent needs a sign and has to end its word. */
    private static final Pattern NUMBER =
            Pattern.compile("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+|[dD][-+][0-9]+(?!\\S))?");

    private final TextInput in;
    private final LpHeadings headings;
    private final ReadContext context;
    private final Set<Long> otherSideLines = new HashSet<>();
    private final List<LpToken> ahead = new ArrayList<>();
    private String line = "";
    private int at;
    private boolean afterOperator;
    private String title = "";
    private long lastLine;
    private long semicolonLine;

    LpLexer(TextInput in, ReadContext context, Predicate<LpToken> isUnlistedVariable) {
        this.in = in;
        this.context = context;
        headings = new LpHeadings(isUnlistedVariable);
    }

    /** Tells whether a line follows the comment of {@link SplitRanges}. */
    boolean isOtherSide(long lineNumber) {
        return otherSideLines.contains(lineNumber);
    }

    /** Returns the model's name, if a comment has given it as CPLEX does. */
    String title() {
        return title;
    }

    /** A name may end in a semicolon. That is to blame for a fault only where no section has followed the objective. */
    Optional<InputFault> foreignFormat() {
        return semicolonLine == 0 || headings.isPastObjective()
                ? Optional.empty()
                : Optional.of(lpSolve(semicolonLine, "a semicolon ends the statement"));
    }

    LpToken peek() throws InputFault {
        return peek(0);
    }

    LpToken peek(int distance) throws InputFault {
        while (ahead.size() <= distance) {
            LpToken token = scan();
            afterOperator = token.isSign() || token.kind() == Kind.TIMES;
            ahead.add(token);
        }
        return ahead.get(distance);
    }

    LpToken next() throws InputFault {
        lastLine = peek().line();
        return ahead.remove(0);
    }

    /** Takes the next token if it is of the given kind. */
    boolean accept(Kind kind) throws InputFault {
        boolean found = peek().kind() == kind;
        if (found) {
            next();
        }
        return found;
    }

    LpToken expect(Kind kind, String description) throws InputFault {
        if (peek().kind() != kind) {
            throw unexpected(description);
        }
        return next();
    }

    boolean isAtLabel() throws InputFault {
        return !peek().isHeading() && peek(1).kind() == Kind.COLON;
    }

    /** Tells whether the last token taken has ended its line. */
    boolean isAtLineEnd() throws InputFault {
        return peek().line() > lastLine || peek().isHeading();
    }

    /** Takes any signs, and returns their product. */
    double signs() throws InputFault {
        double sign = 1;
        while (peek().isSign()) {
            sign *= next().kind() == Kind.MINUS ? -1 : 1;
        }
        return sign;
    }

    /** Takes a number that may be signed and infinite. */
    double bound() throws InputFault {
        return Bounds.widen(signs() * expect(Kind.NUMBER, "a number").value());
    }

    InputFault unexpected(String expected) throws InputFault {
        if (peek().kind() == Kind.END_OF_FILE) {
            return error("the file ends without End; is it cut short?");
        }
        return error("expected " + expected + " but found " + peek().quoted());
    }

    /** Describes a fault at the next token. */
    InputFault error(String cause) throws InputFault {
        return in.errorAt(peek().line(), cause);
    }

    private LpToken scan() throws InputFault {
        while (true) {
            while (at < line.length() && isBlank(line.charAt(at))) {
                at++;
            }
            if (at < line.length() && line.charAt(at) != '\\') {
                return scanWithinLine();
            }
            if (!in.nextLine()) {
                return new LpToken(Kind.END_OF_FILE, "", 0, Math.max(1, in.lineNumber()));
            }
            line = in.rest(0);
            readComment();
            watchForLpSolve();
            LpToken heading =
                    afterOperator && !line.equalsIgnoreCase("end") ? null : headings.opening(line, in.lineNumber());
            at = heading == null ? 0 : heading.text().length();
            if (heading != null) {
                return heading;
            }
        }
    }

    private void watchForLpSolve() throws InputFault {
        if (line.startsWith("/*") || line.startsWith("//")) {
            throw lpSolve(in.lineNumber(), TextInput.quote(line.substring(0, 2)) + " opens a comment");
        }
        if (semicolonLine == 0 && line.endsWith(";") && line.indexOf('\\') < 0) {
            semicolonLine = in.lineNumber();
        }
    }

    private InputFault lpSolve(long lineNumber, String sign) {
        return in.errorAt(lineNumber, sign + ", as in lp_solve's format; this must be CPLEX LP");
    }

    private void readComment() {
        if (line.charAt(0) != '\\') {
            return;
        }
        Matcher titled = TITLE.matcher(line);
        title = title.isEmpty() && titled.matches() ? titled.group(1) : title;
        if (line.equals(SplitRanges.COMMENT)) {
            otherSideLines.add(in.lineNumber() + 1);
        }
        Matcher constant = GLPK_CONSTANT.matcher(line);
        if (constant.matches()) {
            context.warn(
                    in.lineNumber(),
                    "GLPK has left the objective's constant " + TextInput.quote(constant.group(1))
                            + " in a comment; the objective is reported without it");
        }
    }

    private LpToken scanWithinLine() throws InputFault {
        if (line.startsWith("->", at)) {
            throw in.error("'->' is not supported: indicator constraints");
        }
        return switch (line.charAt(at)) {
            case '+' -> take(Kind.PLUS, at + 1);
            case '-', '\u2212' -> take(Kind.MINUS, at + 1);
            case ':' -> take(Kind.COLON, at + 1);
            case '[' -> take(Kind.OPEN, at + 1);
            case ']' -> take(Kind.CLOSE, at + 1);
            case '*' -> take(Kind.TIMES, at + 1);
            case '^' -> take(Kind.POWER, at + 1);
            case '/' -> take(Kind.OVER, at + 1);
            case '<', '>', '=' -> relation();
            case '.', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' ->
                beginsLabel() ? take(Kind.NAME, endOfName()) : number();
            default -> name();
        };
    }

    /** The name of a row may begin like a number. */
    private boolean beginsLabel() {
        if (at > 0 && !isBlank(line.charAt(at - 1))) {
            return false;
        }
        int end = endOfName();
        while (end < line.length() && isBlank(line.charAt(end))) {
            end++;
        }
        return line.startsWith(":", end);
    }

    private LpToken relation() {
        String symbol = match(RELATION);
        Kind unlessAtMost = symbol.contains(">") ? Kind.AT_LEAST : Kind.EQUAL;
        return take(symbol.contains("<") ? Kind.AT_MOST : unlessAtMost, at + symbol.length());
    }

    private LpToken number() throws InputFault {
        String digits = match(NUMBER);
        int end = at + digits.length();
        if (digits.isEmpty() || line.startsWith(",", end) || line.startsWith(".", end)) {
            throw in.error(Decimals.complaint(line.substring(at, endOfName())));
        }
        at = end;
        return new LpToken(Kind.NUMBER, digits, Decimals.parse(digits), in.lineNumber());
    }

    private LpToken name() throws InputFault {
        LpToken name = take(Kind.NAME, endOfName());
        if (name.isWord("nan")) {
            throw in.error(Decimals.complaint(name.text()));
        }
        if (name.text().equals(";")) {
            throw lpSolve(in.lineNumber(), "a semicolon ends the statement");
        }

        boolean infinite = name.isWord("inf") || name.isWord("infinity");
        return infinite ? new LpToken(Kind.NUMBER, name.text(), Double.POSITIVE_INFINITY, name.line()) : name;
    }

    /** Brackets within a name, as in x[1,2], belong to it. */
    private int endOfName() {
        int depth = 0;
        int end = at;
        for (; end < line.length() && !isBlank(line.charAt(end)); end++) {
            char character = line.charAt(end);
            if (character == '[' || (character == ']' && depth > 0)) {
                depth += character == '[' ? 1 : -1;
            } else if (depth == 0 && OPERATORS.indexOf(character) >= 0) {
                break;
            }
        }
        return end;
    }

    private String match(Pattern pattern) {
        Matcher matcher = pattern.matcher(line).region(at, line.length());
        return matcher.lookingAt() ? matcher.group() : "";
    }

    private LpToken take(Kind kind, int end) {
        LpToken token = new LpToken(kind, line.substring(at, end), 0, in.lineNumber());
        at = end;
        return token;
    }

    static boolean isBlank(int character) {
        return character <= ' ' || Character.isSpaceChar(character);
    }
}
